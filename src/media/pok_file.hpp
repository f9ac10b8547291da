// Reads POK files, in which collections of cheats for games are kept. A file looks like this:
//
//     NInfinite lives
//     M 8 35136 0 53
//     Z 8 35137 0 0
//     Y
//
// N names a cheat. Each M or Z is a poke, and Z is the cheat's last. A poke has a RAM bank (8 for
// whatever is paged in), an address, a value (256 if the user chooses it) and the byte's original
// value (0 if it is not known). Y ends the file.
#pragma once

#include "acolyte/media/host.hpp"

#include <optional>
#include <string>
#include <vector>

namespace acolyte::media {

struct Cheat {
    struct Poke {
        std::optional<u8> bank;
        u16 address;
        std::optional<u8> value; ///< It is empty if the user chooses the value.
        u8 original;

        bool operator==(const Poke&) const = default;
    };

    std::string name; ///< This is UTF-8, and may have control codes.
    std::vector<Poke> pokes{};

    bool asks_for_value() const;
    bool operator==(const Cheat&) const = default;
};

/// Returns at least one cheat. An Error gives the line and the cause.
std::vector<Cheat> decode_pok(ByteView file);
/// An Error starts with the file's name.
std::vector<Cheat> read_pok_file(const Path& path);

} // namespace acolyte::media
