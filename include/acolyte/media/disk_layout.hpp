// Between numbered sectors and a disk with tracks.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/disk.hpp"
#include "acolyte/floppy/sectors.hpp"

#include <functional>

namespace acolyte::media {

/// With the tracks that MGT's FORMAT writes. Sectors that cannot fit on a track are an Error.
floppy::Disk to_disk(const filesystem::Volume& volume);

/// A track that a volume cannot hold is an Error that names it. A sector with a bad CRC, as a
/// reset in mid-write leaves, gives its bytes as they stand.
filesystem::Volume to_volume(const floppy::Disk& disk, const filesystem::Geometry& geometry = {});

/// Any disk, in the format that most of its tracks have. What does not fit is left out.
filesystem::Volume view_of(const floppy::Disk& disk);

/// The first sector of that number on that track, whatever its format. None is an Error.
floppy::Sector sector_at(const floppy::Disk& disk, filesystem::Place place);
/// Data of another size than the sector's is an Error too.
void write_sector(floppy::Disk& disk, filesystem::Place place, ByteView data);

/// Lets `change` work on the disk's `view_of`, and writes the sectors that it has changed.
void edit_volume(floppy::Disk& disk, const std::function<void(filesystem::Volume&)>& change);

/// `filesystem::repair`, after which the sectors of files and of the directory have good CRCs.
std::vector<std::string> repair_disk(floppy::Disk& disk);

} // namespace acolyte::media
