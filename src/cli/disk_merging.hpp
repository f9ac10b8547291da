// `acolyte disk merge`, which docs/damaged-disks.md describes.
#pragma once

#include "disk.hpp"

namespace acolyte::cli {

/// Combines `image` and `more_images` into `output`. With `salvage`, it does so even if they seem
/// to be of different disks.
int merge_disks(const DiskOptions& options);

} // namespace acolyte::cli
