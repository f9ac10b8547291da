// Asks the user for the five keys that work the joystick, one after another.
#pragma once

#include "acolyte/desktop/preferences.hpp"

#include <SDL.h>
#include <optional>
#include <string>

namespace acolyte::desktop {

class JoystickKeyChooser {
public:
    void start();
    /// Returns true while key presses belong to the chooser.
    bool active() const { return step_.has_value(); }
    /// Returns what to ask the user. The chooser must be active.
    std::string prompt() const;
    /// Takes a key press, and returns all the keys once it has the last. Escape gives up. A key
    /// that has been chosen already, or that the window itself needs, is ignored.
    std::optional<JoystickKeys> take(SDL_Keycode key);

private:
    std::optional<std::size_t> step_;
    JoystickKeys keys_;
};

/// Returns the keys as a list such as "Q, A, O, P, Space", in the order in which they are chosen.
std::string describe_joystick_keys(const JoystickKeys& keys);

} // namespace acolyte::desktop
