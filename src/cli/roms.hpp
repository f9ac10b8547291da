#pragma once

#include "acolyte/session/session.hpp"

namespace acolyte::cli {

/// `acolyte roms list`: the originals found, and what these options and disks would run.
void list_roms(const session::Options& options);

/// `acolyte roms import`. A path that holds no known ROM is an Error, once the rest are imported.
void import_roms(const std::vector<media::Path>& paths);

} // namespace acolyte::cli
