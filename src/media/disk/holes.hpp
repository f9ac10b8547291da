// Keeps a disk's holes, its unreadable sectors, visible as it passes between image formats.
//
// Tracks record a hole as a bad CRC or a missing sector. An image that has only sectors records it
// as Greaseweazle's filler (see filesystem/filler.hpp), or by ending early.
#pragma once

#include "acolyte/media/disk_image.hpp"

namespace acolyte::media {

/// Gives each sector that holds filler a bad CRC, so that a controller cannot read it either.
floppy::Disk with_unreadable_filler(floppy::Disk disk);
/// Gives each sector that holds filler a good CRC.
floppy::Disk with_readable_filler(floppy::Disk disk);

/// Puts filler into the holes, so that a plain image can hold them. What could be read of a sector
/// with a bad CRC is lost. A track that has good sectors of another format is left as it is.
floppy::Disk with_filler_in_holes(floppy::Disk disk);

enum class MissingSectors { in_use, all };

/// Works like `image.disk()`, but the sectors that a short image lacks hold filler and not zeros.
/// `in_use` limits that to the sectors of the directory and the files.
floppy::Disk disk_with_holes(const DiskImage& image, MissingSectors which = MissingSectors::in_use);
/// Gives a disk in a drive the holes of the short image that it came from, which the drive reads
/// as zeros. A disk that differs from the image is returned as it is.
floppy::Disk with_holes_of(const DiskImage& image, floppy::Disk disk);

/// Returns a warning about the volume's filler, or an empty string if it has none.
std::string remark_about_filler(const filesystem::Volume& volume);

} // namespace acolyte::media
