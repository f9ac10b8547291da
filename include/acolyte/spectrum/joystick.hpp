// Joysticks, and the interfaces through which a Spectrum reads them.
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

/// Parses text such as "up+fire", in any letter case. Throws an Error for anything else.
u8 parse_switches(std::string_view text);
std::string name_switches(u8 switches);
} // namespace joystick

/// The interface that the joysticks are plugged into. The ports of a +2 or a DISCiPLE work as well,
/// except that a Cursor interface has joystick 0 to itself, since both kinds press the same keys.
enum class JoystickInterface : u8 { none, kempston, sinclair, cursor };

/// Returns the keys of the closed switches. `keys` is in the order of the switches' bits.
constexpr KeySet keys_of_switches(const std::array<Key, 5>& keys, u8 switches) {
    KeySet down;
    for (int i = 0; switches >> i != 0; ++i)
        down = bit(switches, i) ? down | KeySet{keys.at(i)} : down;
    return down;
}

/// Returns the keys that a joystick in a Sinclair port presses: 6 to 0 for joystick number 0, and 1
/// to 5 for number 1.
constexpr KeySet sinclair_keys(std::size_t number, u8 switches) {
    using enum Key;
    constexpr std::array keys{std::array{digit7, digit6, digit8, digit9, digit0},
                              std::array{digit2, digit1, digit3, digit4, digit5}};
    return keys_of_switches(keys.at(number), switches);
}

/// Returns the keys that a Cursor joystick presses: those with the arrows on them, and 0 for fire.
constexpr KeySet cursor_keys(u8 switches) {
    using enum Key;
    return keys_of_switches({digit8, digit5, digit6, digit7, digit0}, switches);
}

} // namespace acolyte::spectrum
