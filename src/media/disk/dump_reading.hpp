// Turns the tracks that a drive dumped into the disk that they stand for. Every format that stores
// tracks does this when it loads them.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/disk.hpp"

namespace acolyte::media {

/// Undoes any double-stepping, and gives Greaseweazle's filler a bad CRC.
floppy::Disk disk_from_dump(const floppy::Disk& dump, bool was_double_stepped);

/// Returns a warning about filler, or about another format on a part of the disk, or else an empty
/// string. `view` is `view_of(disk)`.
std::string remark_about_disk(const floppy::Disk& disk, const filesystem::Volume& view);

/// Adds a further warning to a `DiskImage::remark`. Either may be empty.
void add_remark(std::string& remark, std::string_view more);

} // namespace acolyte::media
