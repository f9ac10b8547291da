// BASIC text to tokens and back. Keywords are spelled out in any letter case, and count only as
// whole words outside strings and REMs.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte::filesystem {

/// A line in the Spectrum's character set, as the 48K editor holds it before ENTER.
Bytes tokenise_line(std::string_view line);

/// Numbered lines of UTF-8, in rising order, as a program lies in memory: with line headers, and
/// each number followed by its value. An Error names the line of the text.
Bytes encode_program(std::string_view text);

/// Text that `encode_program` takes. Codes that are no characters are escaped, and a number whose
/// value is not what it shows is followed by that value, as in `0\{=23760}`.
std::string list_program(ByteView program);

} // namespace acolyte::filesystem
