#include "media/pok_file.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/archive.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>
#include <sstream>

namespace acolyte::media {
namespace {

unsigned take_pok_number(std::istream& words, std::string_view what, unsigned most) {
    std::string word;
    if (!(words >> word))
        throw Error(fmt::format("{} is missing", what));
    unsigned value = 0;
    const char* const end = word.data() + word.size();
    if (const auto read = std::from_chars(word.data(), end, value);
        read.ec != std::errc() || read.ptr != end || value > most)
        throw Error(fmt::format("{} is from 0 to {}, not \"{:.20}\"", what, most, word));
    return value;
}

Cheat::Poke parse_pok_poke(std::string_view fields) {
    constexpr unsigned no_bank = 8;
    constexpr unsigned user_chooses = 256;
    std::istringstream words{std::string(fields)};
    const unsigned bank = take_pok_number(words, "the bank", 15);
    const unsigned address = take_pok_number(words, "the address", 0xFFFF);
    const unsigned value = take_pok_number(words, "the value", user_chooses);
    const unsigned original = take_pok_number(words, "the original value", 0xFF);
    // A bank is paged in at C000, so it says nothing about a lower address.
    const bool has_bank = bank < no_bank && address >= 0xC000;
    return {has_bank ? std::optional<u8>(bank) : std::nullopt, static_cast<u16>(address),
            value != user_chooses ? std::optional<u8>(value) : std::nullopt,
            static_cast<u8>(original)};
}

} // namespace

bool Cheat::asks_for_value() const {
    return std::ranges::any_of(pokes, [](const Poke& poke) { return !poke.value; });
}

std::vector<Cheat> decode_pok(ByteView file) {
    const std::string text = decode_text(file);
    std::vector<Cheat> cheats;
    bool awaits_last_poke = false;
    int number = 0;
    for (const std::string_view whole_line : split(text, '\n')) {
        ++number;
        const std::string_view line = trim(whole_line);
        const std::string kind = lower_case(line.substr(0, 1));
        // CP/M and DOS editors end a file with 1A.
        if (kind.empty() || kind == "\x1A" || lower_case(line) == "y")
            continue;
        with_error_context(fmt::format("line {}", number), [&] {
            if (kind == "n")
                cheats.push_back({std::string(trim(line.substr(1)))});
            else if ((kind == "m" || kind == "z") && !cheats.empty())
                cheats.back().pokes.push_back(parse_pok_poke(line.substr(1)));
            else
                throw Error(
                    "a POK file has a cheat's name after N, and then its pokes after M or Z");
        });
        awaits_last_poke = kind == "m";
    }
    // Half of a cheat would crash the game.
    if (awaits_last_poke && !lower_case(trim(text)).ends_with('y'))
        throw Error(fmt::format("it ends in the middle of \"{}\"", cheats.back().name));
    std::erase_if(cheats, [](const Cheat& cheat) { return cheat.pokes.empty(); });
    if (cheats.empty())
        throw Error("it has no cheats");
    return cheats;
}

std::vector<Cheat> read_pok_file(const Path& path) {
    return with_error_context(path.string(),
                              [&] { return decode_pok(unpack(read_file(path, mib), mib).bytes); });
}

} // namespace acolyte::media
