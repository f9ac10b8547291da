// Counts of things, for messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace acolyte {

/// Returns a text such as "1 file" or "2 files".
inline std::string count_of(std::size_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

} // namespace acolyte
