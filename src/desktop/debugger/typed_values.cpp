#include "desktop/debugger/typed_values.hpp"

#include "acolyte/core/text.hpp"
#include "script/memory_arguments.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

constexpr std::size_t digits_in_address = 4;

bool is_bare_hex(std::string_view text) {
    return !text.empty() && text.size() <= digits_in_address &&
           text.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
}

bool starts_with_hex_address(std::string_view expression, debug::Debugger& debugger) {
    const std::string_view first = trim(expression.substr(0, expression.find_first_of("+-")));
    if (!is_bare_hex(first))
        return false;
    if (first.size() == digits_in_address)
        return true;
    return first == expression && !z80::find_register(first) &&
           debugger.symbols().find(first).empty();
}

} // namespace

debug::Location parse_address(std::string_view typed, debug::Debugger& debugger) {
    std::string bank;
    if (const std::size_t colon = typed.find(':'); colon != std::string_view::npos) {
        bank = std::string(trim(typed.substr(0, colon))) + ':';
        typed.remove_prefix(colon + 1);
    }
    typed = trim(typed);
    std::string address =
        (starts_with_hex_address(typed, debugger) ? "$" : "") + std::string(typed);
    // A command's argument needs quotes if it has spaces.
    if (address.find(' ') != std::string::npos)
        address = '"' + address + '"';
    const std::string argument = bank + address;
    debug::Arguments arguments(argument, "an address such as 5C00, ram3:C000 or hl+2", debugger);
    const debug::Location location = debug::take_memory_location(arguments, debugger);
    arguments.finish();
    return location;
}

std::string with_hex_prefix(std::string_view typed) {
    std::string text(trim(typed));
    const std::string_view word = std::string_view(text).substr(0, text.find(' '));
    const std::size_t colon = word.find(':');
    const std::size_t start = colon == std::string_view::npos ? 0 : colon + 1;
    if (word.size() == start + digits_in_address && is_bare_hex(word.substr(start)))
        text.insert(start, 1, '$');
    return text;
}

std::string register_expression(std::string_view typed) {
    typed = trim(typed);
    if (is_bare_hex(typed))
        return '$' + std::string(typed);
    return typed.find(' ') == std::string_view::npos ? std::string(typed)
                                                     : fmt::format("\"{}\"", typed);
}

debug::BytePattern parse_hex_pattern(std::string_view typed) {
    debug::BytePattern pattern;
    for (const std::string_view word : split(typed, ' ')) {
        // A word of one digit is a byte, but in a longer one the digits must pair up.
        for (std::size_t at = 0; at < word.size(); at += 2) {
            const std::string digits(word.substr(at, 2));
            if (digits == "?" || digits == "??")
                pattern.emplace_back();
            else if (is_bare_hex(digits) && (digits.size() == 2 || at == 0))
                pattern.emplace_back(std::stoi(digits, nullptr, 16));
            else
                throw Error(fmt::format("\"{}\" is not bytes in hex", word));
        }
    }
    return pattern;
}

} // namespace acolyte::desktop
