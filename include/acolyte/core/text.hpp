// Decoding the text that people write, and making text safe to show on a terminal.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte {

inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";
/// Returns true if the start of the file shows it to be UTF-16.
bool is_utf16(ByteView file);

/// Converts a text file to UTF-8 with LF line ends. The file may have a BOM, may end its lines with
/// CR or CRLF, and may be UTF-16. Bytes that are not UTF-8 are read as Windows-1252.
std::string decode_text(ByteView file);

/// Removes the first character from `text` and returns it. A byte that is not UTF-8 gives U+FFFD.
char32_t take_utf8(std::string_view& text);
std::string to_utf8(char32_t character);

/// Returns `text` with control codes and stray bytes spelled as \xNN, so that it prints as one line
/// and cannot control the terminal.
std::string printable(std::string_view text);

/// Returns one row of a hex dump: the offset, then `count` bytes from there in hex and in ASCII.
std::string hex_dump_row(ByteView bytes, std::size_t offset, std::size_t count);

/// Converts ASCII letters to lower case and leaves other characters alone.
std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

} // namespace acolyte
