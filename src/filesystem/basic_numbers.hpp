// The five bytes in which BASIC hides each number's value after its digits. They are either a
// small integer, or an exponent and a 32-bit mantissa.
#pragma once

#include "keywords.hpp"

#include <optional>
#include <string>

namespace acolyte::filesystem {

using StoredNumber = std::array<u8, value_size>;

enum class Rounding {
    nearest, ///< A number gets the nearest value that can be stored.
    rom,     ///< It gets what Sinclair's ROM works out digit by digit, so .5 is just under a half.
};

/// Returns the length of the number at the start of `text`. After BIN, which `binary` stands for,
/// the digits may have spaces between them or be hexadecimal after 0x.
std::size_t number_length(std::string_view text, bool binary);
/// Returns the value of those digits, or nothing if they are malformed or out of range.
std::optional<StoredNumber> number_from_digits(std::string_view digits, bool binary,
                                               Rounding rounding);
double value_of(const StoredNumber& number);

/// Spells a value as the shortest decimal that gives the same bytes, or else as $ and its bytes.
std::string spell_stored_number(const StoredNumber& number);
/// Does the reverse of `spell_stored_number`, or throws an Error.
StoredNumber parse_stored_number(std::string_view text);

} // namespace acolyte::filesystem
