// BASIC text to tokens. Keywords are spelled out in any letter case, and count only as whole words
// outside strings and REMs.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::filesystem {

/// A line in the Spectrum's character set, as the 48K editor holds it before ENTER.
Bytes tokenise_line(std::string_view line);

/// Numbered lines of UTF-8, in rising order, as a program lies in memory: with line headers, and
/// each number followed by its value. An Error names the line of the text.
Bytes encode_program(std::string_view text);

} // namespace acolyte::filesystem
