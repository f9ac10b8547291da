#include "acolyte/filesystem/basic.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/charset.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace acolyte::filesystem {
namespace {

constexpr u8 first_token = 0xA5;
constexpr u8 bin_token = 0xC4;
constexpr u8 then_token = 0xCB;
constexpr u8 def_fn_token = 0xCE;
constexpr u8 rem_token = 0xEA;
constexpr u8 number_marker = 0x0E;
constexpr u8 end_of_line = 0x0D;

// clang-format off
constexpr std::array<std::string_view, 256 - first_token> keywords{
    "rnd", "inkey$", "pi", "fn", "point", "screen$", "attr", "at", "tab", "val$", "code", "val",
    "len", "sin", "cos", "tan", "asn", "acs", "atn", "ln", "exp", "int", "sqr", "sgn", "abs",
    "peek", "in", "usr", "str$", "chr$", "not", "bin", "or", "and", "<=", ">=", "<>", "line",
    "then", "to", "step", "def fn", "cat", "format", "move", "erase", "open #", "close #", "merge",
    "verify", "beep", "circle", "ink", "paper", "flash", "bright", "inverse", "over", "out",
    "lprint", "llist", "stop", "read", "data", "restore", "new", "border", "continue", "dim", "rem",
    "for", "go to", "go sub", "input", "load", "list", "let", "pause", "next", "poke", "print",
    "plot", "run", "save", "randomize", "if", "cls", "draw", "clear", "return", "copy"};
// clang-format on

bool is_letter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

/// How much of `text`, in lower case, spells `keyword`; 0 if it does not. GOTO is GO TO.
std::size_t match_length(std::string_view text, std::string_view keyword) {
    std::size_t length = 0;
    for (const char wanted : keyword) {
        if (length < text.size() && text[length] == wanted)
            ++length;
        else if (wanted != ' ')
            return 0;
    }
    const bool runs_on =
        is_letter(keyword.back()) && length < text.size() && is_letter(text[length]);
    return runs_on ? 0 : length;
}

struct Match {
    u8 token = 0;
    std::size_t length = 0;
};

Match longest_keyword(std::string_view text) {
    Match best;
    for (std::size_t i = 0; i < keywords.size(); ++i)
        if (const std::size_t length = match_length(text, keywords[i]); length > best.length)
            best = {static_cast<u8>(first_token + i), length};
    return best;
}

/// The length of the string, the name or the single character at the start of `text`.
std::size_t verbatim_length(std::string_view text) {
    if (text[0] == '"')
        return std::min(text.find('"', 1), text.size() - 1) + 1;
    std::size_t length = 1;
    if (is_letter(text[0]))
        while (length < text.size() && (is_letter(text[length]) || is_digit(text[length])))
            ++length;
    return length;
}

/// The ROM's five-byte form: a small integer, or an exponent and a 32-bit mantissa.
void append_value(Bytes& line, double value) {
    line.push_back(number_marker);
    if (value == std::floor(value) && value <= 0xFFFF) {
        const auto integer = static_cast<u16>(value);
        append(line, std::array<u8, 5>{0, 0, low(integer), high(integer), 0});
        return;
    }
    int exponent = 0;
    auto mantissa = static_cast<u64>(std::llround(std::ldexp(std::frexp(value, &exponent), 32)));
    if (mantissa >> 32 != 0) {
        mantissa >>= 1;
        ++exponent;
    }
    if (exponent > 127 || exponent < -127)
        throw Error("a number is out of range");
    line.push_back(exponent + 128);
    // The mantissa's top bit is always 1, so the sign takes its place.
    for (int shift = 24; shift >= 0; shift -= 8)
        line.push_back((mantissa & 0x7FFFFFFF) >> shift);
}

/// Copies the number at the start of `rest` and its value, and gives its length.
std::size_t append_number(Bytes& line, std::string_view rest, bool binary) {
    double value = 0;
    std::size_t length = 0;
    if (binary) {
        for (; length < rest.size() && (rest[length] == '0' || rest[length] == '1'); ++length)
            value = value * 2 + (rest[length] - '0');
    } else {
        const auto [end, problem] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
        if (problem != std::errc())
            throw Error("a number is malformed or out of range");
        length = end - rest.data();
    }
    append(line, bytes_of(rest.substr(0, length)));
    append_value(line, value);
    return length;
}

/// In `LOAD d1"x"`, `LOAD p2` and `FORMAT sd1` the DOS reads a device's letters and then a number,
/// where BASIC would see one name. Gives the number of letters, or 0.
std::size_t device_letters(std::string_view rest, u8 command, u8 previous) {
    const auto is_one_of = [](u8 token, std::initializer_list<std::string_view> words) {
        return token >= first_token && std::ranges::count(words, keywords[token - first_token]) > 0;
    };
    if (!is_one_of(command,
                   {"load", "save", "verify", "merge", "erase", "format", "move", "open #"}))
        return 0;
    const std::string letters = lower_case(rest.substr(0, rest.find_first_of("0123456789")));
    const bool device = previous == command
                            ? letters == "d" || letters == "p" || letters == "sd"
                            : letters == "d" && (previous == ';' || is_one_of(previous, {"to"}));
    return device ? letters.size() : 0;
}

/// What the ROM's syntax check adds: each number's value, and room for DEF FN's arguments.
Bytes with_values(std::string_view rest) {
    Bytes line;
    bool in_parameters = false;
    u8 command = 0;
    u8 previous = ':';
    while (!rest.empty()) {
        const u8 first = rest[0];
        if (is_digit(first) || first == '.') {
            rest.remove_prefix(append_number(line, rest, false));
            previous = '0';
            continue;
        }
        if (in_parameters && (first == ',' || first == ')') && previous != '(')
            append_value(line, 0);
        in_parameters = first == def_fn_token || (in_parameters && first != ')');
        command = previous == ':' || previous == then_token ? first : command;
        const std::size_t letters = device_letters(rest, command, previous);
        const std::size_t length = first == rem_token ? rest.size()
                                   : letters > 0      ? letters
                                                      : verbatim_length(rest);
        append(line, bytes_of(rest.substr(0, length)));
        rest.remove_prefix(length);
        previous = first == ' ' ? previous : first;
        if (first == bin_token)
            rest.remove_prefix(append_number(line, rest, true));
    }
    return line;
}

/// Gives the line's number, which must be above `previous`.
unsigned append_line(Bytes& program, std::string_view text, unsigned previous) {
    unsigned number = 0;
    const char* const end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    if (number <= previous || number > 9999)
        throw Error("expected a line number from " + std::to_string(previous + 1) + " to 9999");
    Bytes line =
        with_values(text_of(tokenise_line(to_spectrum_text(text.substr(end - text.data())))));
    line.push_back(end_of_line);
    append(program, std::array{high(number), low(number)});
    append_word(program, line.size());
    append(program, line);
    return number;
}

} // namespace

Bytes tokenise_line(std::string_view line) {
    const std::string lower = lower_case(line);
    Bytes tokens;
    for (std::size_t at = 0; at < line.size();) {
        const Match keyword = longest_keyword(std::string_view(lower).substr(at));
        if (keyword.length == 0) {
            // The ROM supplies the spaces around a keyword when it prints one.
            const std::size_t length = verbatim_length(line.substr(at));
            if (line[at] != ' ' || (!tokens.empty() && tokens.back() < first_token))
                append(tokens, bytes_of(line.substr(at, length)));
            at += length;
            continue;
        }
        while (!tokens.empty() && tokens.back() == ' ')
            tokens.pop_back();
        tokens.push_back(keyword.token);
        at += keyword.length;
        if (keyword.token == rem_token) {
            append(tokens, bytes_of(line.substr(lower[at] == ' ' ? at + 1 : at)));
            break;
        }
    }
    return tokens;
}

Bytes encode_program(std::string_view text) {
    Bytes program;
    unsigned previous = 0;
    int position = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++position;
        if (!trim(line).empty())
            previous = naming("line " + std::to_string(position),
                              [&] { return append_line(program, trim(line), previous); });
    }
    return program;
}

} // namespace acolyte::filesystem
