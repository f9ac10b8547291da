// The readers of the files in which assemblers list their symbols. Each throws an Error that starts
// with the file's name and the number of the line that is wrong.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/debug/symbols.hpp"

#include <charconv>

namespace acolyte::debug {

/// Reads a list of names and values from pasmo or sjasmplus, or a map from z88dk.
Symbols::Table read_symbol_list(const media::Path& path, std::string_view text);

/// Returns true if the text is sjasmplus's source-level debugging data.
bool is_sld(std::string_view text);
/// Reads such data. It is an Error if the assembler left it empty.
Symbols::Table read_sld(const media::Path& path, std::string_view text);

/// Passes each line that is not blank to `read`, without the spaces at its ends, and says in an
/// Error which line it came from.
template <class Read>
void read_each_line(const media::Path& path, std::string_view text, Read&& read) {
    int number = 0;
    for (const std::string_view line : split(text, '\n'))
        if (++number; !trim(line).empty())
            with_error_context(path.string() + ":" + std::to_string(number),
                               [&] { read(trim(line)); });
}

/// Returns the number that the whole text stands for, or nothing.
template <class Number = std::int64_t>
std::optional<Number> whole_number(std::string_view text, int base = 10) {
    Number value = 0;
    const char* const end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, value, base);
    return read.ec == std::errc() && read.ptr == end ? std::optional(value) : std::nullopt;
}

} // namespace acolyte::debug
