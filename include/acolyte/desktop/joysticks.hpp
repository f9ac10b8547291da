// Works the Spectrum's two joysticks from the host's game controllers and joysticks, in the order
// in which they were plugged in, and optionally from the keyboard.
#pragma once

#include "acolyte/desktop/preferences.hpp"
#include "acolyte/spectrum/joystick.hpp"

#include <vector>

union SDL_Event;

namespace acolyte::desktop {

class Joysticks {
public:
    Joysticks();
    Joysticks(const Joysticks&) = delete;
    Joysticks& operator=(const Joysticks&) = delete;
    ~Joysticks();

    /// If true, `keys` work the first joystick.
    bool on_keys = false;
    JoystickKeys keys = usual_joystick_keys();

    /// Returns true if the event was a joystick's key, which nothing else should then handle.
    bool handle(const SDL_Event& event);
    /// Returns the closed switches of joystick 0 or 1, as the bits in `spectrum::joystick`.
    u8 switches(std::size_t number) const;
    void release_keys() { key_switches_ = 0; }

private:
    void plug_in(int device_index);
    void unplug(int instance);
    /// Returns the switches that a key stands for.
    u8 switches_of_key(int keycode) const;

    std::vector<int> devices_; ///< SDL's instance number for each device.
    u8 key_switches_ = 0;
};

} // namespace acolyte::desktop
