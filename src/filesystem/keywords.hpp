// BASIC's tokens, and the other special bytes of a program in memory.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <array>

namespace acolyte::filesystem {

/// The 128K's two keywords have the codes of the 48K's last two user-defined graphics.
constexpr u8 spectrum_token = 0xA3;
constexpr u8 play_token = 0xA4;
constexpr u8 first_token = 0xA5;
constexpr u8 pi_token = 0xA7;
constexpr u8 bin_token = 0xC4;
constexpr u8 then_token = 0xCB;
constexpr u8 def_fn_token = 0xCE;
constexpr u8 rem_token = 0xEA;
/// This byte follows a number's digits, and is followed by five bytes that hold its value.
constexpr u8 number_marker = 0x0E;
constexpr std::size_t value_size = 5;
constexpr u8 end_of_line = 0x0D;
/// A line starts with its number, high byte first, and the length of the rest.
constexpr std::size_t line_header_size = 4;
/// The editor stops at 9999, but programs have been poked to go further. The ROM takes a higher
/// number for the start of the variables.
constexpr int highest_line_number = 0x3FFF;

// clang-format off
inline constexpr std::array<std::string_view, 256 - first_token> keywords{
    "rnd", "inkey$", "pi", "fn", "point", "screen$", "attr", "at", "tab", "val$", "code", "val",
    "len", "sin", "cos", "tan", "asn", "acs", "atn", "ln", "exp", "int", "sqr", "sgn", "abs",
    "peek", "in", "usr", "str$", "chr$", "not", "bin", "or", "and", "<=", ">=", "<>", "line",
    "then", "to", "step", "def fn", "cat", "format", "move", "erase", "open #", "close #", "merge",
    "verify", "beep", "circle", "ink", "paper", "flash", "bright", "inverse", "over", "out",
    "lprint", "llist", "stop", "read", "data", "restore", "new", "border", "continue", "dim", "rem",
    "for", "go to", "go sub", "input", "load", "list", "let", "pause", "next", "poke", "print",
    "plot", "run", "save", "randomize", "if", "cls", "draw", "clear", "return", "copy"};
// clang-format on

/// Returns the keyword in lower case, for a code from `spectrum_token` up.
constexpr std::string_view keyword_of(u8 token) {
    return token == spectrum_token ? "spectrum"
           : token == play_token   ? "play"
                                   : keywords[token - first_token];
}

/// Returns the token for a keyword in lower case. A word that is not one does not compile.
consteval u8 token_of(std::string_view keyword) {
    std::size_t index = 0;
    while (keywords.at(index) != keyword)
        ++index;
    return static_cast<u8>(first_token + index);
}

/// Returns how many bytes belong to a control code: one to INK up to OVER, and two to AT and TAB.
constexpr std::size_t operands_of(u8 code) {
    return code < 0x10 || code > 0x17 ? 0 : code < 0x16 ? 1 : 2;
}

constexpr bool is_letter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

constexpr bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

} // namespace acolyte::filesystem
