// The Spectrum's characters: ASCII but for ↑, £ and ©, then block graphics.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>
#include <string>

namespace acolyte::filesystem {

/// From UTF-8. A character that the Spectrum lacks is an Error. Both ^ and ↑ give its up arrow.
std::string to_spectrum_text(std::string_view utf8);

/// The character with a code from 20 to 8F hex.
char32_t unicode_of(u8 code);

/// Any code as harmless text: a backslash, and the code in decimal between braces.
std::string escape(u8 code);
/// In UTF-8, or as an escape if there is no such character.
std::string shown_character(u8 code);
/// A name from a disk, without its padding.
std::string shown_name(std::string_view name);

/// The code that `text` starts with an escape of, which is then taken off.
std::optional<u8> take_escape(std::string_view& text);
/// The reverse of `shown_name`.
std::string name_on_disk(std::string_view shown);

} // namespace acolyte::filesystem
