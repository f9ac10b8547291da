#include "host/zlib_stream.hpp"

#include "media/size_limit.hpp"

#include <array>
#include <memory>
#define ZLIB_CONST
#include <zlib.h>

namespace acolyte::media {

Inflated inflate_zlib_stream(ByteView packed, std::size_t limit) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
    stream.next_in = packed.data();
    stream.avail_in = packed.size();
    Bytes plain;
    std::array<u8, 4 * kib> chunk{};
    int result = Z_OK;
    while (result == Z_OK) {
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        result = inflate(&stream, Z_NO_FLUSH);
        const std::size_t count = chunk.size() - stream.avail_out;
        check_size(plain.size() + count, limit);
        append(plain, ByteView(chunk).first(count));
    }
    return {std::move(plain), result == Z_STREAM_END};
}

} // namespace acolyte::media
