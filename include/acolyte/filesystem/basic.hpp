// Converts BASIC text to the Spectrum's tokens and back.
//
// In the text, keywords are spelled out in any letter case. They are recognised only as whole
// words, and not inside strings or REMs. docs/listings.md describes the escapes and directives.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte::filesystem {

/// Tokenises one line, which is in the Spectrum's character set. The result is what the 48K editor
/// holds before ENTER is pressed.
Bytes tokenise_line(std::string_view line);

/// Converts UTF-8 lines, numbered in rising order, to a program as it is stored in memory: each
/// line has a header, and each number is followed by its value. An Error names the line of the
/// text.
Bytes encode_program(std::string_view text);

struct ParsedListing {
    Bytes contents;                 ///< The program, and then its variables.
    std::size_t program_length = 0; ///< The length without the variables.
    /// What the user should know, such as which lines BASIC would reject.
    std::vector<std::string> remarks;
};

/// Works like `encode_program`, and returns all that the text says.
ParsedListing parse_listing(std::string_view text);

/// Lists any bytes as text from which `parse_listing` makes the same bytes again. Those after
/// `program_length` are the variables.
std::string list_exactly(ByteView contents, std::size_t program_length);

/// Lists a program for reading, without what follows its lines and without marking odd spaces or
/// names. Codes that are not characters are escaped. A number whose stored value differs from its
/// digits is followed by that value, as in `0\{=23760}`.
std::string list_program(ByteView program);

} // namespace acolyte::filesystem
