#pragma once

#include "acolyte/spectrum/joystick.hpp"

#include <vector>

union SDL_Event;

namespace acolyte::desktop {

/// The Spectrum's two joysticks, from the host's game controllers in the order they were plugged
/// in, and if wanted from its arrow keys.
class Joysticks {
public:
    Joysticks();
    Joysticks(const Joysticks&) = delete;
    Joysticks& operator=(const Joysticks&) = delete;
    ~Joysticks();

    /// The arrows and the right Ctrl key are joystick 1.
    bool on_keys = false;

    /// True if the event was a joystick's and is nobody else's.
    bool handle(const SDL_Event& event);
    u8 switches(std::size_t number) const;
    void release_keys() { key_switches_ = 0; }

private:
    std::vector<int> controllers_; ///< SDL's instance numbers.
    u8 key_switches_ = 0;
};

} // namespace acolyte::desktop
