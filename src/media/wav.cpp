#include "acolyte/media/wav.hpp"

#include <algorithm>
#include <cmath>

namespace acolyte::media {

Bytes encode_wav(std::span<const sound::Sample> samples) {
    constexpr u32 bytes_per_sample = 4;
    const auto data_size = static_cast<u32>(samples.size() * bytes_per_sample);
    Bytes file;
    const auto chunk = [&](std::string_view name, u32 size) {
        append(file, bytes_of(name));
        append_long(file, size);
    };
    chunk("RIFF", 36 + data_size);
    chunk("WAVEfmt ", 16);
    append_word(file, 1); // PCM
    append_word(file, 2); // channels
    append_long(file, sound::sample_rate);
    append_long(file, sound::sample_rate * bytes_per_sample);
    append_word(file, bytes_per_sample);
    append_word(file, 16); // bits
    chunk("data", data_size);
    for (const sound::Sample& sample : samples)
        for (const float value : {sample.left, sample.right})
            append_word(file, std::lround(std::clamp(value, -1.0F, 1.0F) * 0x7FFF));
    return file;
}

} // namespace acolyte::media
