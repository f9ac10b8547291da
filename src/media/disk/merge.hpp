// Combines several dumps of one disk into the best one. A worn disk often fails in other places
// each time that it is read.
//
//     if (!why_not_one_disk(dumps[0], dumps[1]))
//         use(merge_dumps(dumps).disk);
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/disk.hpp"

#include <optional>
#include <span>

namespace acolyte::media {

/// A sector that the dumps do not all read alike. A dump is named by its index.
struct DoubtfulSector {
    filesystem::Place place;
    /// The dumps that have the bytes which were taken. There are none if it is still unreadable.
    std::vector<std::size_t> sources{};
    /// The dumps that have other bytes, and no sign that those are wrong.
    std::vector<std::size_t> dissenters{};
    /// This is set if the sector was read, but there is no room for it beside the track's others.
    bool left_out = false;
};

struct MergedDisk {
    floppy::Disk disk;
    std::vector<DoubtfulSector> doubts; ///< These are in order of track and sector.
};

/// Takes each sector from the dumps that could read it. If those disagree, the majority wins; in a
/// tie, data beats one repeated byte or a cut copy, and then the earlier dump wins. A sector that
/// no dump could read stays unreadable. A track that one dump has whole is copied with its gaps.
MergedDisk merge_dumps(std::span<const floppy::Disk> dumps);

/// Says why two dumps seem to be of different disks, or of a disk that was changed between them.
std::optional<std::string> why_not_one_disk(const floppy::Disk& first, const floppy::Disk& second);

} // namespace acolyte::media
