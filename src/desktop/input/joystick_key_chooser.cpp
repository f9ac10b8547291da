#include "desktop/input/joystick_key_chooser.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/input/shortcuts.hpp"

#include <algorithm>
#include <bit>

namespace acolyte::desktop {
namespace {

constexpr std::array asked_switches{spectrum::joystick::up, spectrum::joystick::down,
                                    spectrum::joystick::left, spectrum::joystick::right,
                                    spectrum::joystick::fire};

bool is_needed_by_window(SDL_Keycode key) {
    return (key >= SDLK_F1 && key <= SDLK_F12) || key == SDLK_LALT || key == SDLK_PAUSE ||
           key == SDLK_APPLICATION || key == fast_forward_key;
}

} // namespace

void JoystickKeyChooser::start() {
    step_ = 0;
    keys_ = {};
}

std::string JoystickKeyChooser::prompt() const {
    return "Press the key for " + spectrum::joystick::name_switches(asked_switches[step_.value()]) +
           ". Escape keeps the old keys.";
}

std::optional<JoystickKeys> JoystickKeyChooser::take(SDL_Keycode key) {
    if (key == SDLK_ESCAPE)
        step_.reset();
    const std::string name = SDL_GetKeyName(key);
    if (!step_ || name.empty() || is_needed_by_window(key) || std::ranges::count(keys_, name) > 0)
        return std::nullopt;
    keys_[std::countr_zero(asked_switches[*step_])] = name;
    if (++*step_ < asked_switches.size())
        return std::nullopt;
    step_.reset();
    return keys_;
}

std::string describe_joystick_keys(const JoystickKeys& keys) {
    std::string list;
    for (const u8 closed : asked_switches)
        list += (list.empty() ? "" : ", ") + printable(keys[std::countr_zero(closed)]);
    return list;
}

} // namespace acolyte::desktop
