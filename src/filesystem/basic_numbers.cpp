#include "basic_numbers.hpp"

#include <charconv>
#include <cmath>
#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

/// Returns the floating-point form of `value`, rounded to the nearest, if it is within range.
std::optional<StoredNumber> floating_form(double value) {
    if (!std::isfinite(value))
        return std::nullopt;
    int exponent = 0;
    auto mantissa =
        static_cast<u64>(std::llround(std::ldexp(std::frexp(std::abs(value), &exponent), 32)));
    if (mantissa >> 32 != 0) {
        mantissa >>= 1;
        ++exponent;
    }
    if (exponent > 127 || exponent < -127)
        return std::nullopt;
    // The mantissa's top bit is always 1, so the sign takes its place.
    mantissa &= value < 0 ? 0xFFFFFFFF : 0x7FFFFFFF;
    return StoredNumber{static_cast<u8>(exponent + 128), high(mantissa >> 16), low(mantissa >> 16),
                        high(mantissa), low(mantissa)};
}

std::optional<StoredNumber> nearest_form(double value) {
    if (value != std::floor(value) || value < 0 || value > 0xFFFF)
        return floating_form(value);
    const auto integer = static_cast<u16>(value);
    return StoredNumber{0, 0, low(integer), high(integer), 0};
}

std::optional<StoredNumber> nearest_to_decimal(std::string_view text) {
    double value = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (problem != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return nearest_form(value);
}

/// A number that is not negative, with the arithmetic of the ROM's calculator. A result is a small
/// integer only if both operands were.
struct RomNumber {
    double value = 0;
    bool small = true;

    /// The value is `mantissa()` times two to the power of `exponent()`.
    u64 mantissa() const { return static_cast<u64>(std::ldexp(value, -exponent())); }
    int exponent() const { return std::ilogb(value) - 31; }
    bool in_range() const { return value == 0 || floating_form(value); }
};

u64 shift_and_round(u64 bits, int places) {
    return places == 0 ? bits : places > 32 ? 0 : ((bits >> (places - 1)) + 1) >> 1;
}

RomNumber rom_float(u64 mantissa, int exponent) {
    return {std::ldexp(static_cast<double>(mantissa), exponent), false};
}

RomNumber rom_sum(RomNumber a, RomNumber b) {
    if (a.value < b.value)
        std::swap(a, b);
    if (b.value == 0 || (a.small && b.small && a.value + b.value <= 0xFFFF))
        return {a.value + b.value, a.small && b.small};
    const u64 sum = a.mantissa() + shift_and_round(b.mantissa(), a.exponent() - b.exponent());
    const int carry = static_cast<int>(sum >> 32);
    return rom_float(shift_and_round(sum, carry), a.exponent() + carry);
}

RomNumber rom_product(RomNumber a, RomNumber b) {
    const double exact = a.value * b.value;
    if (exact == 0 || (a.small && b.small && exact <= 0xFFFF))
        return {exact};
    const u64 product = a.mantissa() * b.mantissa();
    const int places = product >> 63 != 0 ? 32 : 31;
    return rom_float(shift_and_round(product, places), a.exponent() + b.exponent() + places);
}

/// The ROM works out 33 bits of a quotient. If the first is 0, none is left to round with.
RomNumber rom_quotient(RomNumber a, RomNumber b) {
    if (a.value == 0)
        return {};
    const u64 quotient = (a.mantissa() << 32) / b.mantissa();
    const int places = static_cast<int>(quotient >> 32);
    return rom_float(shift_and_round(quotient, places), a.exponent() - b.exponent() - 32 + places);
}

/// Follows the ROM's routines DEC-TO-FP and E-TO-FP. Returns nothing if a step is out of range.
std::optional<StoredNumber> as_the_rom_reads(std::string_view digits) {
    constexpr RomNumber ten{10};
    const std::size_t e = digits.find_first_of("eE");
    RomNumber number;
    std::optional<RomNumber> place;
    for (const char c : digits.substr(0, e)) {
        const RomNumber digit{static_cast<double>(c - '0')};
        if (c == '.') {
            place = RomNumber{1};
        } else if (place) {
            place = rom_quotient(*place, ten);
            number = rom_sum(number, rom_product(digit, *place));
        } else {
            number = rom_sum(rom_product(number, ten), digit);
        }
        if (!number.in_range() || (place && !place->in_range()))
            return std::nullopt;
    }
    if (e != std::string_view::npos) {
        const std::string_view power = digits.substr(e + (is_digit(digits[e + 1]) ? 1 : 2));
        unsigned bits = 0;
        if (std::from_chars(power.data(), power.data() + power.size(), bits).ec != std::errc() ||
            bits > 63)
            return std::nullopt;
        for (RomNumber scale = ten; bits != 0; bits >>= 1, scale = rom_product(scale, scale))
            if (bit(bits, 0))
                number = (digits[e + 1] == '-' ? rom_quotient : rom_product)(number, scale);
    }
    return number.small || number.value == 0 ? nearest_form(number.value)
                                             : floating_form(number.value);
}

bool is_hex_number(std::string_view text) {
    return text.size() > 2 && text[0] == '0' && (text[1] | 0x20) == 'x' &&
           (is_digit(text[2]) || ((text[2] | 0x20) >= 'a' && (text[2] | 0x20) <= 'f'));
}

} // namespace

std::size_t number_length(std::string_view text, bool binary) {
    const auto skip = [text](std::string_view characters, std::size_t from) {
        return std::min(text.find_first_not_of(characters, from), text.size());
    };
    if (binary && is_hex_number(text))
        return skip("0123456789abcdefABCDEF", 2);
    if (binary)
        return text.starts_with(' ') ? 0 : text.substr(0, skip("01 ", 0)).find_last_not_of(' ') + 1;
    constexpr std::string_view decimal = "0123456789";
    std::size_t length = skip(decimal, 0);
    if (text.substr(length).starts_with('.'))
        length = skip(decimal, length + 1);
    if (length + 1 >= text.size() || (text[length] | 0x20) != 'e')
        return length;
    const std::size_t power = length + (text[length + 1] == '+' || text[length + 1] == '-' ? 2 : 1);
    return skip(decimal, power) > power ? skip(decimal, power) : length;
}

std::optional<StoredNumber> number_from_digits(std::string_view digits, bool binary,
                                               Rounding rounding) {
    if (!binary) {
        const auto nearest = nearest_to_decimal(digits);
        const auto by_rom =
            nearest && rounding == Rounding::rom ? as_the_rom_reads(digits) : std::nullopt;
        return by_rom ? by_rom : nearest;
    }
    const bool hex = is_hex_number(digits);
    double value = 0;
    for (const char digit : digits.substr(hex ? 2 : 0))
        if (digit != ' ')
            value = value * (hex ? 16 : 2) +
                    (is_digit(digit) ? digit - '0' : (digit | 0x20) - 'a' + 10);
    return nearest_form(value);
}

double value_of(const StoredNumber& number) {
    if (number[0] == 0)
        return word_at(number, 2) - (number[1] != 0 ? 0x10000 : 0);
    const u32 mantissa = u32{word(number[1] | 0x80, number[2])} << 16 | word(number[3], number[4]);
    return std::ldexp(mantissa, number[0] - 128 - 32) * (bit(number[1], 7) ? -1 : 1);
}

std::string spell_stored_number(const StoredNumber& number) {
    // Eleven digits tell any two mantissas apart. With fewer than five, 20000 would be 2e+04.
    for (int precision = 5; precision <= 11; ++precision)
        if (std::string text = fmt::format("{:.{}g}", value_of(number), precision);
            nearest_to_decimal(text) == number)
            return text;
    std::string text = "$";
    for (const u8 byte : number)
        text += fmt::format("{:02X}", byte);
    return text;
}

StoredNumber parse_stored_number(std::string_view text) {
    if (const auto number = nearest_to_decimal(text))
        return *number;
    const char* const end = text.data() + text.size();
    u64 bits = 0;
    if (text.size() != 1 + 2 * value_size || text[0] != '$' ||
        std::from_chars(text.data() + 1, end, bits, 16).ptr != end)
        throw Error("a hidden value is malformed or out of range");
    return {low(bits >> 32), high(bits >> 16), low(bits >> 16), high(bits), low(bits)};
}

} // namespace acolyte::filesystem
