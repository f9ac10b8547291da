// Between a track and its sectors, for image files that hold only sector data.
#pragma once

#include "acolyte/floppy/track.hpp"

namespace acolyte::floppy {

struct Sector {
    u8 cylinder = 0;
    u8 side = 0;
    u8 number = 1;
    u8 size_code = 2;
    Bytes data;
    bool deleted = false;
    bool bad_crc = false; ///< Of the data field.
    bool operator==(const Sector&) const = default;
};

/// Lays out `sectors`, in that order, with the gaps that MGT's FORMAT writes. Too many is an Error.
Track format_track(Encoding encoding, std::span<const Sector> sectors);

/// The sectors with a good ID and a data field, in the order in which they pass the head.
std::vector<Sector> read_sectors(const Track& track);

} // namespace acolyte::floppy
