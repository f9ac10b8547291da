// Lists a tokenised BASIC program as text. basic.cpp does the reverse.
#include "acolyte/filesystem/basic.hpp"
#include "basic_line.hpp"
#include "directives.hpp"
#include "line_lister.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

bool starts_with_line(ByteView program) {
    return program.size() >= line_header_size &&
           word(program[0], program[1]) <= highest_line_number;
}

/// Returns true if the program starts with a line whose length leads to an ENTER.
bool starts_with_sound_line(ByteView program) {
    if (!starts_with_line(program))
        return false;
    const std::size_t end = line_header_size + word_at(program, 2);
    return end > line_header_size && end <= program.size() && program[end - 1] == end_of_line;
}

/// Returns the length up to and including the first ENTER that is not part of a hidden value, or
/// the whole length if there is none.
std::size_t length_to_enter(ByteView bytes) {
    for (std::size_t at = 0; at < bytes.size();
         at += bytes[at] == number_marker ? 1 + value_size : 1)
        if (bytes[at] == end_of_line)
            return at + 1;
    return bytes.size();
}

/// Returns true if the bytes start as a statement does, and not as machine code or data.
bool starts_with_command(ByteView bytes) {
    std::size_t at = 0;
    while (at < bytes.size() &&
           (bytes[at] == ' ' || bytes[at] == ':' || operands_of(bytes[at]) > 0))
        at += 1 + operands_of(bytes[at]);
    return at < bytes.size() && bytes[at] >= def_fn_token;
}

struct StoredLine {
    int number = 0;
    u16 stated_length = 0;
    ByteView bytes; ///< These are all that follow the header, with the ENTER if there is one.

    bool has_enter() const { return !bytes.empty() && bytes.back() == end_of_line; }
    ByteView body() const { return bytes.first(bytes.size() - (has_enter() ? 1 : 0)); }
};

StoredLine take_line(ByteView& program, std::size_t length) {
    const ByteView header = take_bytes(program, line_header_size, "a line");
    return {word(header[0], header[1]), word_at(header, 2),
            take_bytes(program, std::min(length, program.size()), "a line")};
}

/// Removes the next line, unless what is left does not look like BASIC. Protected programs have
/// false lengths, so a length is believed only if it leads to an ENTER, a sound line or the end.
std::optional<StoredLine> take_likely_line(ByteView& program) {
    if (!starts_with_line(program))
        return std::nullopt;
    const ByteView rest = program.subspan(line_header_size);
    const std::size_t stated = word_at(program, 2);
    const bool leads_on = stated > 0 && stated <= rest.size() &&
                          (stated == rest.size() || starts_with_sound_line(rest.subspan(stated)));
    if (leads_on || starts_with_sound_line(program))
        return take_line(program, stated);
    const std::size_t length =
        length_to_enter(rest.first(std::min<std::size_t>(rest.size(), 0xFFFF)));
    if (starts_with_command(rest) || starts_with_sound_line(rest.subspan(length)))
        return take_line(program, length);
    return std::nullopt;
}

std::string directive_line(std::string_view word, std::string_view rest = "") {
    return fmt::format("{}{}{}\n", directive::start, word, rest);
}

std::string hex_directives(std::string_view word, ByteView bytes) {
    constexpr std::size_t row_size = 24;
    std::string text;
    while (!bytes.empty()) {
        std::string row;
        for (const u8 byte : take_bytes(bytes, std::min(row_size, bytes.size()), "a row"))
            row += fmt::format(" {:02X}", byte);
        text += directive_line(word, row);
    }
    return text;
}

std::string list_with_rounding(ByteView program, Rounding rounding) {
    std::string text;
    int previous = -1;
    bool in_order = true;
    while (const auto line = take_likely_line(program)) {
        if (line->stated_length != line->bytes.size())
            text += directive_line(directive::length, fmt::format(" {}", line->stated_length));
        if (!line->has_enter())
            text += directive_line(directive::no_enter);
        text += fmt::format("{} {}\n", line->number, list_line_exactly(line->body(), rounding));
        in_order = in_order && line->number > previous;
        previous = line->number;
    }
    text += hex_directives(directive::bytes, program);
    return in_order ? text : text + directive_line(directive::any_order);
}

} // namespace

std::string list_exactly(ByteView contents, std::size_t program_length) {
    const ByteView program = contents.first(std::min(program_length, contents.size()));
    std::string text = list_with_rounding(program, Rounding::nearest);
    // One directive spares an escape for every fraction that was typed on a Spectrum.
    if (text.find(hidden_value_start) != std::string::npos) {
        const std::string other = list_with_rounding(program, Rounding::rom);
        if (std::ranges::count(other, '\\') < std::ranges::count(text, '\\'))
            text = other + directive_line(directive::rom_rounding);
    }
    return text + hex_directives(directive::variables, contents.subspan(program.size()));
}

std::string list_program(ByteView program) {
    std::string text;
    while (starts_with_line(program)) {
        const StoredLine line = take_line(program, word_at(program, 2));
        text += fmt::format("{} {}\n", line.number, list_line_loosely(line.body()));
    }
    return text;
}

} // namespace acolyte::filesystem
