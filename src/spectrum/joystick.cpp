#include "acolyte/spectrum/joystick.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <algorithm>

namespace acolyte::spectrum::joystick {
namespace {

constexpr std::array<std::string_view, 5> names{"right", "left", "down", "up", "fire"};

} // namespace

u8 parse_switches(std::string_view text) {
    u8 switches = 0;
    for (const std::string_view name : split(text, '+')) {
        const auto* found = std::ranges::find(names, lower_case(name));
        if (found == names.end())
            throw Error("a joystick has left, right, up, down and fire, not \"" +
                        std::string(name) + "\"");
        switches |= 1 << (found - names.begin());
    }
    return switches;
}

std::string name_switches(u8 switches) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i)
        if (bit(switches, static_cast<int>(i)))
            text.append(text.empty() ? "" : "+").append(names[i]);
    return text;
}

} // namespace acolyte::spectrum::joystick
