// A disk as numbered sectors, which is how a file system sees it. It has no gaps, marks or timing:
// floppy::Disk has those.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>
#include <string>

namespace acolyte::filesystem {

// The geometry of a standard MGT disk.
constexpr int cylinders = 80;
constexpr int sides = 2;
constexpr int sectors_per_track = 10;
constexpr std::size_t sector_size = 512;
constexpr std::size_t track_size = sectors_per_track * sector_size;
constexpr std::size_t volume_size = track_size * cylinders * sides;
constexpr int directory_tracks = 4;

/// The address of a sector, as the DOS writes it.
struct Place {
    u8 track = 0;  ///< The cylinder, plus 128 on side 1.
    u8 sector = 0; ///< Sectors count from 1, or from 0 on a DFS disk.

    static constexpr Place at(int cylinder, int side, int sector) {
        return {static_cast<u8>(cylinder | side << 7), static_cast<u8>(sector)};
    }
    constexpr int cylinder() const { return track & 0x7F; }
    constexpr int side() const { return track >> 7; }
    /// Returns true if a standard MGT disk has this sector.
    constexpr bool exists() const {
        return cylinder() < cylinders && sector >= 1 && sector <= sectors_per_track;
    }
    std::string text() const;
    bool operator==(const Place&) const = default;
};

/// The shape of a disk on which every track has the same format.
struct Geometry {
    int cylinders = filesystem::cylinders;
    int sides = filesystem::sides;
    bool single_density = false;
    std::size_t sector_size = single_density ? 256 : filesystem::sector_size;
    int first_sector = 1;
    int sectors = sectors_per_track;

    static constexpr Geometry dfs(int cylinder_count, int side_count) {
        return {cylinder_count, side_count, true, 256, 0};
    }
    constexpr bool is_mgt() const {
        return *this == Geometry{cylinders, sides, single_density} && cylinders >= directory_tracks;
    }
    constexpr bool is_dfs() const { return *this == dfs(cylinders, sides); }
    /// Returns 40 or 80. A disk may have a few more cylinders than that, because heads reach
    /// further.
    constexpr int nominal_cylinders() const { return cylinders < 44 ? 40 : 80; }
    constexpr std::size_t track_size() const { return sectors * sector_size; }
    constexpr std::size_t size() const { return track_size() * cylinders * sides; }
    constexpr bool has(Place place) const {
        return place.cylinder() < cylinders && place.side() < sides &&
               place.sector >= first_sector && place.sector < first_sector + sectors;
    }
    /// Returns every sector: all of side 0, and then side 1.
    std::vector<Place> places() const;
    std::string text() const;
    bool operator==(const Geometry&) const = default;
};

/// The order of the tracks in an image file.
enum class SideOrder {
    alternating, ///< Both sides of each cylinder in turn, as in .mgt.
    sequential,  ///< All of side 0, then side 1, as in .img.
};

class Volume {
public:
    /// Makes a standard MGT disk that has just been formatted.
    Volume() : Volume(Geometry()) {}
    explicit Volume(const Geometry& geometry)
        : geometry_(geometry), bytes_(geometry.size()),
          readable_(geometry.size() / geometry.sector_size, true) {}
    /// Reads the image of a standard MGT disk. Throws an Error unless its size is `volume_size`.
    Volume(ByteView image, SideOrder order);
    /// Reads an image of any geometry. If the image is short, the missing sectors are zeros and are
    /// not `readable`. Nor is a sector that holds Greaseweazle's filler.
    Volume(ByteView image, SideOrder order, const Geometry& geometry);

    const Geometry& geometry() const { return geometry_; }
    Bytes image(SideOrder order) const;

    /// Returns a sector's bytes. Throws an Error if the disk has no such sector.
    ByteView sector(Place place) const;
    std::span<u8> sector(Place place);

    /// Returns false for a sector that is missing, has a bad CRC or holds filler.
    bool readable(Place place) const;
    void set_readable(Place place, bool readable);

    bool operator==(const Volume&) const = default;

private:
    std::size_t offset_of(Place place, SideOrder order) const;

    Geometry geometry_;
    Bytes bytes_;
    std::vector<bool> readable_;
};

} // namespace acolyte::filesystem
