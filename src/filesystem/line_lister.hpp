// Lists the bytes of one BASIC line as text.
#pragma once

#include "basic_numbers.hpp"

namespace acolyte::filesystem {

/// Returns text from which `encode_line` makes the same bytes. They are those between the line's
/// header and its ENTER.
std::string list_line_exactly(ByteView line, Rounding rounding);

/// Works like `list_line_exactly`, but does not escape spaces and names, and shows a hidden value
/// only if it is far from its digits.
std::string list_line_loosely(ByteView line);

} // namespace acolyte::filesystem
