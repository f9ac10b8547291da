#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::demo {

/// The demo disk's SCREEN$: the name, a disk, and the Spectrum's four stripes.
Bytes title_screen();

} // namespace acolyte::demo
