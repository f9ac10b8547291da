// The check that the ROM puts at the end of each block on a tape.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <functional>
#include <numeric>

namespace acolyte::media {

/// Returns the XOR of the bytes. That of a good block, with its flag and its parity byte, is 0.
inline u8 parity_of(ByteView bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), 0, std::bit_xor());
}

} // namespace acolyte::media
