// Everything that uses zlib: gzip, gunzip and checksum of archive.hpp, zlib_stream.hpp, and
// GzipFileReader.
#include "acolyte/media/archive.hpp"

#include "host/gzip_file_reader.hpp"
#include "host/zlib_stream.hpp"
#include "media/size_limit.hpp"

#include <array>
#include <cerrno>
#include <memory>
#define ZLIB_CONST
#include <zlib.h>

namespace acolyte::media {
namespace {

/// Adding 16 to zlib's largest window size asks for a gzip header and trailer.
constexpr int gzip_window = MAX_WBITS + 16;

[[noreturn]] void throw_gzip_error(int result) {
    throw Error(result == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged");
}

/// Unpacks the stream at the start of `packed` onto the end of `plain`, and removes what it has
/// read from `packed`. Returns zlib's last result, which is Z_STREAM_END if the stream was whole.
int inflate_onto(Bytes& plain, ByteView& packed, int window, std::size_t limit) {
    z_stream stream{};
    if (inflateInit2(&stream, window) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
    stream.next_in = packed.data();
    stream.avail_in = packed.size();
    // A file may have many tiny streams, so this is not cleared. zlib fills what is read of it.
    std::array<u8, 64 * kib> chunk;
    int result = Z_OK;
    while (result == Z_OK) {
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        result = inflate(&stream, Z_NO_FLUSH);
        const std::size_t count = chunk.size() - stream.avail_out;
        check_size(plain.size() + count, limit);
        append(plain, ByteView(chunk).first(count));
    }
    packed = packed.last(stream.avail_in);
    return result;
}

} // namespace

Bytes gzip(ByteView plain) {
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    Bytes packed(deflateBound(&stream, plain.size()));
    stream.next_in = plain.data();
    stream.avail_in = plain.size();
    stream.next_out = packed.data();
    stream.avail_out = packed.size();
    const int result = deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    if (result != Z_STREAM_END)
        throw Error("cannot compress");
    return packed;
}

Bytes gunzip(ByteView packed, std::size_t limit) {
    Bytes plain;
    // gzip files may be joined end to end.
    do {
        if (const int result = inflate_onto(plain, packed, gzip_window, limit);
            result != Z_STREAM_END)
            throw_gzip_error(result);
    } while (is_gzip(packed));
    return plain;
}

Inflated inflate_zlib_stream(ByteView packed, std::size_t limit) {
    Inflated inflated;
    inflated.whole = inflate_onto(inflated.bytes, packed, MAX_WBITS, limit) == Z_STREAM_END;
    return inflated;
}

u32 checksum(ByteView bytes) {
    return crc32_z(0, bytes.data(), bytes.size());
}

struct GzipFileReader::Handle {
    std::unique_ptr<gzFile_s, int (*)(gzFile)> file{nullptr, gzclose};
};

GzipFileReader::GzipFileReader(const Path& path) : handle_(std::make_unique<Handle>()) {
    handle_->file.reset(gzopen(path.string().c_str(), "rb"));
    if (!handle_->file)
        throw Error("cannot open: " + std::generic_category().message(errno));
}

GzipFileReader::~GzipFileReader() = default;

std::size_t GzipFileReader::read(std::span<char> buffer) {
    const int count = gzread(handle_->file.get(), buffer.data(), buffer.size());
    int result = Z_OK;
    gzerror(handle_->file.get(), &result);
    if (result == Z_ERRNO)
        throw Error("cannot read: " + std::generic_category().message(errno));
    if (result != Z_OK && count <= 0)
        throw_gzip_error(result);
    return std::max(count, 0);
}

} // namespace acolyte::media
