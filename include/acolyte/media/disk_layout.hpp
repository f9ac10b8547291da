// Converts between the two views of a disk: a `filesystem::Volume`, which is numbered sectors, and
// a `floppy::Disk`, which is tracks as a controller sees them. It also edits a Disk sector by
// sector, leaving the rest of each track alone.
//
// Each edit is read back from the tracks. It is an Error if a sector that was written does not read
// as it should, or if another has changed with it. After an Error the disk is unchanged.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/disk.hpp"
#include "acolyte/floppy/sectors.hpp"

#include <functional>

namespace acolyte::media {

/// Lays the sectors out on tracks as MGT's FORMAT does. Throws an Error if they do not fit. A
/// sector that holds Greaseweazle's filler gets a bad CRC.
floppy::Disk to_disk(const filesystem::Volume& volume);

/// Returns the sectors of a disk that has exactly this geometry. Any other track is an Error that
/// names it. A sector with a bad CRC, such as a reset during a write leaves, is copied as it is.
filesystem::Volume to_volume(const floppy::Disk& disk, const filesystem::Geometry& geometry = {});

/// Returns the sectors of any disk, in the geometry that most of its tracks have. Sectors outside
/// that geometry are left out, and missing or bad ones are marked as not readable. If another
/// format was left on side 1 or from cylinder 40 on, that part is left out too.
filesystem::Volume view_of(const floppy::Disk& disk);

/// Returns the first sector with that number on that track, whatever the track's format. Throws an
/// Error if there is none.
floppy::Sector sector_at(const floppy::Disk& disk, filesystem::Place place);
/// Replaces that sector's data. Throws an Error if it is missing or has another size than `data`.
void write_sector(floppy::Disk& disk, filesystem::Place place, ByteView data);

/// Passes `view_of(disk)` to `change`, then writes the sectors that it changed back to the disk.
/// `change` may write to any sector. The functions of directory.hpp and repair.hpp check for
/// themselves that they leave other files alone.
void edit_volume(floppy::Disk& disk, const std::function<void(filesystem::Volume&)>& change);

/// Runs `filesystem::repair` on the disk, and returns a line for each thing that it did. A track of
/// the directory that lacks a sector is formatted again.
std::vector<std::string> repair_disk(floppy::Disk& disk);

} // namespace acolyte::media
