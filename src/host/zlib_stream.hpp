// Unpacks the zlib streams that some file formats have inside them.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::media {

struct Inflated {
    Bytes bytes;
    bool whole = false; ///< False if the stream is damaged or cut short.
};

/// Returns as much as can be unpacked. Throws an Error only if that is more than `limit` bytes.
Inflated inflate_zlib_stream(ByteView packed, std::size_t limit);

} // namespace acolyte::media
