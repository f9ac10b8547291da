// A double-density MGT disk as numbered sectors, with no tracks or timing.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>

namespace acolyte::filesystem {

constexpr int cylinders = 80;
constexpr int sides = 2;
constexpr int sectors_per_track = 10;
constexpr std::size_t sector_size = 512;
constexpr std::size_t track_size = sectors_per_track * sector_size;
constexpr std::size_t volume_size = track_size * cylinders * sides;
constexpr int directory_tracks = 4;

/// A sector as the DOS names it.
struct Place {
    u8 track = 0;  ///< The cylinder, plus 128 on side 1.
    u8 sector = 0; ///< From 1.

    static constexpr Place at(int cylinder, int side, int sector) {
        return {static_cast<u8>(cylinder | side << 7), static_cast<u8>(sector)};
    }
    constexpr int cylinder() const { return track & 0x7F; }
    constexpr int side() const { return track >> 7; }
    constexpr bool exists() const {
        return cylinder() < cylinders && sector >= 1 && sector <= sectors_per_track;
    }
    bool operator==(const Place&) const = default;
};

/// The order of the tracks in an image file.
enum class SideOrder {
    alternating, ///< Both sides of each cylinder in turn, as in .mgt.
    sequential,  ///< All of side 0, then side 1, as in .img.
};

class Volume {
public:
    /// Freshly formatted.
    Volume() : bytes_(volume_size) {}
    /// An image of another size than `volume_size` is an Error.
    Volume(ByteView image, SideOrder order);

    Bytes image(SideOrder order) const;

    /// A place that does not exist is an Error.
    ByteView sector(Place place) const;
    std::span<u8> sector(Place place);

    bool operator==(const Volume&) const = default;

private:
    Bytes bytes_;
};

} // namespace acolyte::filesystem
