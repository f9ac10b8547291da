#pragma once

#include "acolyte/spectrum/keyboard.hpp"

namespace acolyte::spectrum {

/// A joystick's switches, in the bits of a Kempston interface.
namespace joystick {
constexpr u8 right = 0x01;
constexpr u8 left = 0x02;
constexpr u8 down = 0x04;
constexpr u8 up = 0x08;
constexpr u8 fire = 0x10;
constexpr u8 all = 0x1F;
constexpr std::size_t count = 2;

/// Such as "up+fire", in any letter case. Anything else is an Error.
u8 parse_switches(std::string_view text);
std::string name_switches(u8 switches);
} // namespace joystick

/// What the joysticks are plugged into, beside the ports that a +2 or a DISCiPLE has anyway.
enum class JoystickInterface : u8 { none, kempston, sinclair };

/// Sinclair's ports press keys: 6 to 0 for joystick number 0, and 1 to 5 for number 1.
constexpr KeySet sinclair_keys(std::size_t number, u8 switches) {
    using enum Key;
    constexpr std::array keys{std::array{digit7, digit6, digit8, digit9, digit0},
                              std::array{digit2, digit1, digit3, digit4, digit5}};
    KeySet down;
    for (int i = 0; switches >> i != 0; ++i)
        down = bit(switches, i) ? down | KeySet{keys.at(number).at(i)} : down;
    return down;
}

} // namespace acolyte::spectrum
