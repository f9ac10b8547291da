// The keywords of a recording, which the writer and the parser share.
#pragma once

#include <array>
#include <string_view>

namespace acolyte::replay::words {

template <std::size_t Count>
using Choices = std::array<std::string_view, Count>;

// Each list is in the order of its enumeration, or has the word for false first.
constexpr Choices<2> timings{"early", "late"};
constexpr Choices<2> keyboards{"issue3", "issue2"};
constexpr Choices<4> joysticks{"none", "kempston", "sinclair", "cursor"};
constexpr Choices<2> switches{"off", "on"};
constexpr Choices<2> protections{"writable", "protected"};
constexpr Choices<2> motions{"stop", "play"};
constexpr Choices<4> media{"disk", "tape", "snapshot", "rzx"};
constexpr Choices<2> assertions{"expect", "expect-text"};

constexpr std::string_view nothing = "none";
constexpr std::string_view packed = "packed";
constexpr std::string_view data = "data";
constexpr std::string_view end = "end";

} // namespace acolyte::replay::words
