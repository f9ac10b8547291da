// Finds a known disk in an image whose layout is in doubt, as a replay must for its recorded disks.
#pragma once

#include "acolyte/floppy/disk.hpp"
#include "acolyte/media/host.hpp"

#include <functional>
#include <optional>

namespace acolyte::media {

/// Returns the first of `possible_disks(contents, name)` that `matches` accepts. It lays the disks
/// out one at a time, and stops at that one. A recording may be older than Acolyte's knowledge
/// of filler and double-stepping, so it also tries each disk as it is without that knowledge.
std::optional<floppy::Disk>
find_possible_disk(ByteView contents, const Path& name,
                   const std::function<bool(const floppy::Disk&)>& matches);

} // namespace acolyte::media
