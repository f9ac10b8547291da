#pragma once

#include "acolyte/sound/synthesiser.hpp"

namespace acolyte::media {

/// A 16-bit stereo WAV file's bytes.
Bytes encode_wav(std::span<const sound::Sample> samples);

} // namespace acolyte::media
