// What the DSK format offers besides its entry in formats.hpp.
#pragma once

#include "acolyte/floppy/disk.hpp"

namespace acolyte::media {

/// Returns a DSK file's tracks as it stores them, before `disk_from_dump`.
floppy::Disk stored_tracks_of_dsk(ByteView file);

} // namespace acolyte::media
