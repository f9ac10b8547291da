// Searches the machine's memory for bytes or text.
#pragma once

#include "acolyte/debug/location.hpp"

#include <optional>
#include <vector>

namespace acolyte::debug {

/// An empty element matches any byte.
using BytePattern = std::vector<std::optional<u8>>;

/// Returns the pattern for a text in the Spectrum's character set. Throws an Error for a character
/// that the Spectrum lacks.
BytePattern pattern_of_text(std::string_view utf8);

/// Returns where each match starts, in order, from `start` to the end of its bank or of all memory.
/// The machine must have that bank.
std::vector<Location> find_in_memory(const BytePattern& pattern, const Location& start,
                                     const machine::Machine& machine);
/// Returns the matches in every bank of `banks_of`. No match runs from one bank into another.
std::vector<Location> find_in_all_banks(const BytePattern& pattern,
                                        const machine::Machine& machine);

} // namespace acolyte::debug
