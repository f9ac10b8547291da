// The bytes of an MGT directory entry, and the links between a file's sectors.
#pragma once

#include "acolyte/filesystem/directory.hpp"

namespace acolyte::filesystem {

constexpr std::size_t entry_size = 256;
/// The last two bytes of each sector of a file are the track and sector of the next.
constexpr std::size_t link_size = 2;

/// The positions of an entry's fields.
namespace offset {
constexpr std::size_t name = 1;
constexpr std::size_t sectors = 11;
constexpr std::size_t first = 13;
constexpr std::size_t map = 15;
constexpr std::size_t blocks = 210;
constexpr std::size_t header = 211;
constexpr std::size_t registers = 220;
/// In the first entry, Beta DOS and MasterDOS count the directory's tracks beyond the usual four.
constexpr std::size_t extra_tracks = 255;
} // namespace offset

constexpr FileType first_sam_type{16};
constexpr FileType last_sam_type_with_header{20};

/// The positions of the fields that the SAM Coupé's DOSes add.
namespace sam {
constexpr std::size_t flags = 220;
constexpr std::size_t start = 236;
constexpr std::size_t length = 239;
constexpr std::size_t autostart = 242;
/// A MasterDOS subdirectory has a tag, and each of its files has that tag as its parent.
constexpr std::size_t tag = 250;
constexpr std::size_t parent = 254;
// These are only in the first entry.
constexpr std::size_t label = 210;
constexpr std::size_t bdos_signature = 232;
constexpr std::size_t disk_id = 252;
} // namespace sam

inline std::size_t data_per_sector(const Volume& volume, bool linked = true) {
    return volume.geometry().sector_size - (linked ? link_size : 0);
}

/// The position of an entry on the disk.
struct Slot {
    Place place;
    std::size_t offset = 0;
    bool operator==(const Slot&) const = default;
};

constexpr Slot first_slot{{0, 1}, 0};

template <class AnyVolume>
auto entry_bytes(AnyVolume& volume, Slot slot) {
    return volume.sector(slot.place).subspan(slot.offset, entry_size);
}

Entry decode_entry(const Volume& volume, int number, ByteView bytes);
Header decode_header(ByteView bytes);
Bytes encode_header(const Header& header);

/// Returns the number of a sector's bit in a SectorMap, if it has one.
std::optional<std::size_t> map_bit(Place place);
/// Returns the volume's sectors that are in the map, in the order in which the DOS allocates them.
std::vector<Place> places_in(const SectorMap& map, const Volume& volume);
SectorMap map_of(const std::vector<Place>& places);
/// Returns the first `count` free, readable sectors. Throws an Error if there are too few.
std::vector<Place> allocate(const Volume& volume, const SectorMap& used, std::size_t count);

Place next_in_chain(ByteView sector);
/// Ends each of the sectors with a link to the next.
void link_sectors(Volume& volume, const std::vector<Place>& chain);
/// Writes the sectors' count, their map and the first of them into an entry. There must be some.
void record_sectors(Volume& volume, Slot slot, const std::vector<Place>& places);

} // namespace acolyte::filesystem
