// Text on its way in from people, and on its way out to a terminal.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte {

inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";
/// By the start of a file.
bool is_utf16(ByteView file);

/// A text file as UTF-8 with LF line ends. It may have a BOM, CR or CRLF, or be UTF-16.
std::string decode_text(ByteView file);

/// Removes and returns the first character of `text`, or U+FFFD for a byte that is not UTF-8.
char32_t take_utf8(std::string_view& text);
std::string to_utf8(char32_t character);

/// `text` with control codes and stray bytes spelled as \xNN, so that it stays one harmless line.
std::string printable(std::string_view text);

/// The offset, `count` bytes from there in hex, and the same as ASCII.
std::string hex_dump_row(ByteView bytes, std::size_t offset, std::size_t count);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

} // namespace acolyte
