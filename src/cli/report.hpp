#pragma once

#include "acolyte/core/text.hpp"

#include <iostream>

namespace acolyte::cli {

namespace exit_status {
constexpr int success = 0;
constexpr int check_failed = 1;
constexpr int bad_input = 2;
} // namespace exit_status

/// Every message goes through here, so that no file name or disk can send the terminal a code.
inline void report(const std::string& message) {
    std::cerr << "acolyte: " << printable(message) << '\n';
}

} // namespace acolyte::cli
