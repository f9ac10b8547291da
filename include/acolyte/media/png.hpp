#pragma once

#include "acolyte/spectrum/picture.hpp"

namespace acolyte::media {

enum class Border { with, without };

/// A PNG file's bytes, one pixel for each of the Spectrum's.
Bytes encode_png(const spectrum::Picture& picture, Border border = Border::with);

} // namespace acolyte::media
