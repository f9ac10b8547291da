// Decodes flux into the tracks of bytes that a drive takes. docs/flux.md describes the method, and
// what such tracks leave out.
//
//     const floppy::Disk disk = decode_disk(parse_scp(file)).disk;
#pragma once

#include "acolyte/floppy/disk.hpp"
#include "media/flux/flux_source.hpp"

#include <optional>

namespace acolyte::media::flux {

struct TrackFromFlux {
    std::optional<floppy::Track> track; ///< This is empty if the flux has no good ID.
    int good_sectors = 0;
    int voted_sectors = 0;    ///< These are good, though no single turn had them so.
    bool overfull = false;    ///< True if the track lacks sectors that do not fit on it.
    bool as_recorded = false; ///< True if the bytes say all that one turn of the flux does.
};

/// The decoder tries harder while it has a bad sector, or fewer good ones than `expected_sectors`.
TrackFromFlux decode_track(const FluxTrack& flux, int expected_sectors = 0);

struct DiskFromFlux {
    floppy::Disk disk;
    int voted_sectors = 0;
    std::vector<std::string> warnings;
};

/// Is told how many tracks are decoded, and how many there are. The last call has both the same.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

DiskFromFlux decode_disk(const FluxSource& source, const Progress& progress = {});

/// Returns true if two tracks have the same bytes and marks, or are both null.
bool is_same_track(const floppy::Track* one, const floppy::Track* other);

} // namespace acolyte::media::flux
