// The Spectrum's characters: ASCII but for ↑, £ and ©, then block graphics.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte::filesystem {

/// From UTF-8. A character that the Spectrum lacks is an Error. Both ^ and ↑ give its up arrow.
std::string to_spectrum_text(std::string_view utf8);

/// The character with a code from 20 to 8F hex.
char32_t unicode_of(u8 code);

} // namespace acolyte::filesystem
