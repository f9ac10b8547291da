// Between .mgt and .img images and disks with tracks.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/disk.hpp"

namespace acolyte::media {

constexpr std::size_t disk_image_limit = 16 * mib;

struct DiskImage {
    filesystem::Volume volume;
    filesystem::SideOrder order;
};

/// Recognises an unpacked image by its contents; anything else is an Error that says what it is.
/// The side order is the one in which more of the files' chains hold together. `file_name` counts
/// only where the contents cannot decide.
DiskImage decode_disk_image(ByteView bytes, std::string_view file_name);

/// With the tracks that MGT's FORMAT writes.
floppy::Disk to_disk(const filesystem::Volume& volume);

/// A track that a volume cannot hold is an Error that names it. A sector with a bad CRC, as a
/// reset in mid-write leaves, gives its bytes as they stand.
filesystem::Volume to_volume(const floppy::Disk& disk);

} // namespace acolyte::media
