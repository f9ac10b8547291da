#pragma once

#include "acolyte/spectrum/picture.hpp"

namespace acolyte::media {

/// A PNG file's bytes, one pixel for each of the Spectrum's.
Bytes encode_png(const spectrum::Picture& picture);

} // namespace acolyte::media
