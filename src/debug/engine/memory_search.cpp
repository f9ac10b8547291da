#include "debug/engine/memory_search.hpp"

#include "acolyte/filesystem/charset.hpp"
#include "debug/engine/banked_memory.hpp"

#include <algorithm>

namespace acolyte::debug {

BytePattern pattern_of_text(std::string_view utf8) {
    const std::string codes = filesystem::to_spectrum_text(utf8);
    const ByteView bytes = bytes_of(codes);
    return {bytes.begin(), bytes.end()};
}

std::vector<Location> find_in_memory(const BytePattern& pattern, const Location& start,
                                     const machine::Machine& machine) {
    Bytes memory(room_at(start));
    for (std::size_t i = 0; i < memory.size(); ++i)
        memory[i] = peek_at(offset_by(start, i), machine);
    const auto matches = [](std::optional<u8> wanted, u8 byte) {
        return !wanted || *wanted == byte;
    };
    std::vector<Location> found;
    for (std::size_t i = 0; !pattern.empty() && i + pattern.size() <= memory.size(); ++i)
        if (std::ranges::equal(pattern, ByteView(memory).subspan(i, pattern.size()), matches))
            found.push_back(offset_by(start, i));
    return found;
}

std::vector<Location> find_in_all_banks(const BytePattern& pattern,
                                        const machine::Machine& machine) {
    std::vector<Location> found;
    for (const Location& bank : banks_of(machine))
        for (const Location& match : find_in_memory(pattern, bank, machine))
            found.push_back(match);
    return found;
}

} // namespace acolyte::debug
