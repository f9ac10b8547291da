// Between a track and its sectors, for image files that hold only sector data.
#pragma once

#include "acolyte/floppy/track.hpp"

#include <optional>

namespace acolyte::floppy {

struct Sector {
    u8 cylinder = 0;
    u8 side = 0;
    u8 number = 1;
    u8 size_code = 2;
    Bytes data; ///< Empty if there is no data field.
    bool deleted = false;
    bool bad_crc = false; ///< Of the data field.
    bool bad_id_crc = false;
    bool operator==(const Sector&) const = default;
};

/// Lays out `sectors`, in that order, with the gaps that MGT's FORMAT writes. Too many is an Error.
Track format_track(Encoding encoding, std::span<const Sector> sectors);

/// The same, with shorter gaps if need be. Empty if even those leave too little room.
std::optional<Track> squeeze_track(Encoding encoding, std::span<const Sector> sectors);

/// The sectors with a good ID and a data field, in the order in which they pass the head.
std::vector<Sector> read_sectors(const Track& track);
/// Also those with a bad ID or no data.
std::vector<Sector> read_all_sectors(const Track& track);

/// True if every byte is the same, as on a track that has been wiped.
bool is_blank(const Track& track);

/// Replaces the data and the CRC of the first sector with this number and size, and nothing else.
/// False if there is none.
bool rewrite_sector(Track& track, u8 number, ByteView data);

} // namespace acolyte::floppy
