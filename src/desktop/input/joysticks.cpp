#include "acolyte/desktop/joysticks.hpp"

#include <SDL.h>
#include <algorithm>
#include <array>
#include <utility>

namespace acolyte::desktop {
namespace {

/// Returns the switches that a stick closes when its two axes have these values.
u8 switches_of_stick(int x, int y) {
    using namespace spectrum::joystick;
    const auto tilt = [](int value, u8 negative, u8 positive) {
        constexpr int half_way = SDL_JOYSTICK_AXIS_MAX / 2;
        return value < -half_way ? negative : value > half_way ? positive : 0;
    };
    return tilt(x, left, right) | tilt(y, up, down);
}

/// SDL has no mapping for this device, but nearly all have their stick on the first two axes or on
/// a hat. Any button fires.
u8 switches_of(SDL_Joystick* stick) {
    using namespace spectrum::joystick;
    u8 closed = switches_of_stick(SDL_JoystickGetAxis(stick, 0), SDL_JoystickGetAxis(stick, 1));
    for (const auto& [direction, meaning] : {std::pair(SDL_HAT_LEFT, left),
                                             {SDL_HAT_RIGHT, right},
                                             {SDL_HAT_UP, up},
                                             {SDL_HAT_DOWN, down}})
        closed |= (SDL_JoystickGetHat(stick, 0) & direction) != 0 ? meaning : 0;
    for (int button = 0; button < SDL_JoystickNumButtons(stick); ++button)
        closed |= SDL_JoystickGetButton(stick, button) != 0 ? fire : 0;
    return closed;
}

/// Returns the switches that the pad, the left stick and the four face buttons close.
u8 switches_of(SDL_GameController* controller) {
    using namespace spectrum::joystick;
    using Button = std::pair<SDL_GameControllerButton, u8>;
    constexpr std::array buttons{Button{SDL_CONTROLLER_BUTTON_DPAD_LEFT, left},
                                 Button{SDL_CONTROLLER_BUTTON_DPAD_RIGHT, right},
                                 Button{SDL_CONTROLLER_BUTTON_DPAD_UP, up},
                                 Button{SDL_CONTROLLER_BUTTON_DPAD_DOWN, down},
                                 Button{SDL_CONTROLLER_BUTTON_A, fire},
                                 Button{SDL_CONTROLLER_BUTTON_B, fire},
                                 Button{SDL_CONTROLLER_BUTTON_X, fire},
                                 Button{SDL_CONTROLLER_BUTTON_Y, fire}};
    u8 closed = switches_of_stick(SDL_GameControllerGetAxis(controller, SDL_CONTROLLER_AXIS_LEFTX),
                                  SDL_GameControllerGetAxis(controller, SDL_CONTROLLER_AXIS_LEFTY));
    for (const auto& [button, meaning] : buttons)
        closed |= SDL_GameControllerGetButton(controller, button) != 0 ? meaning : 0;
    return closed;
}

} // namespace

Joysticks::Joysticks() {
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
}

Joysticks::~Joysticks() {
    SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
}

void Joysticks::plug_in(int device_index) {
    const int instance = SDL_JoystickGetDeviceInstanceID(device_index);
    if (std::ranges::count(devices_, instance) > 0)
        return;
    if (SDL_IsGameController(device_index) == SDL_TRUE) {
        if (SDL_GameControllerOpen(device_index) != nullptr)
            devices_.push_back(instance);
    } else if (SDL_Joystick* stick = SDL_JoystickOpen(device_index)) {
        // A laptop's accelerometer calls itself a joystick too, but it has no button.
        if (SDL_JoystickNumButtons(stick) > 0 &&
            (SDL_JoystickNumAxes(stick) >= 2 || SDL_JoystickNumHats(stick) > 0))
            devices_.push_back(instance);
        else
            SDL_JoystickClose(stick);
    }
}

void Joysticks::unplug(int instance) {
    if (std::erase(devices_, instance) == 0)
        return;
    if (SDL_GameController* controller = SDL_GameControllerFromInstanceID(instance))
        SDL_GameControllerClose(controller);
    else
        SDL_JoystickClose(SDL_JoystickFromInstanceID(instance));
}

u8 Joysticks::switches_of_key(int keycode) const {
    u8 switches = 0;
    for (std::size_t i = 0; i < keys.size(); ++i)
        if (keycode != SDLK_UNKNOWN && SDL_GetKeyFromName(keys[i].c_str()) == keycode)
            switches |= 1 << i;
    return switches;
}

bool Joysticks::handle(const SDL_Event& event) {
    if (event.type == SDL_JOYDEVICEADDED) {
        plug_in(event.jdevice.which);
    } else if (event.type == SDL_JOYDEVICEREMOVED) {
        unplug(event.jdevice.which);
    } else if (event.type == SDL_KEYUP) {
        // The Spectrum's keyboard sees the release too, in case it had the press.
        key_switches_ &= ~switches_of_key(event.key.keysym.sym);
    } else if (event.type == SDL_KEYDOWN && on_keys && (event.key.keysym.mod & KMOD_LALT) == 0) {
        const u8 closed = switches_of_key(event.key.keysym.sym);
        key_switches_ |= closed;
        return closed != 0;
    }
    return false;
}

u8 Joysticks::switches(std::size_t number) const {
    const u8 from_keys = number == 0 ? key_switches_ : 0;
    if (number >= devices_.size())
        return from_keys;
    if (SDL_GameController* controller = SDL_GameControllerFromInstanceID(devices_[number]))
        return from_keys | switches_of(controller);
    return from_keys | switches_of(SDL_JoystickFromInstanceID(devices_[number]));
}

} // namespace acolyte::desktop
