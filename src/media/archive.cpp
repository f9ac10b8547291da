#include "acolyte/media/archive.hpp"

#include "acolyte/core/text.hpp"
#include "size_limit.hpp"

#include <array>
#include <memory>
#define ZLIB_CONST
#include <zip.h>
#include <zlib.h>

namespace acolyte::media {
namespace {

/// zlib's largest window, with the 16 that asks for a gzip wrapper.
constexpr int gzip_window = 15 + 16;

using Chunk = std::array<u8, 64 * kib>;

Bytes read_member(zip_t* archive, zip_uint64_t index, std::size_t& total, std::size_t limit) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, index, 0),
                                                                 zip_fclose);
    if (!file)
        throw Error(std::string("cannot unpack the zip archive: ") + zip_strerror(archive));
    Bytes contents;
    Chunk chunk{};
    while (const zip_int64_t count = zip_fread(file.get(), chunk.data(), chunk.size())) {
        if (count < 0)
            throw Error(std::string("the zip archive is damaged: ") +
                        zip_file_strerror(file.get()));
        check_size(total += count, limit);
        append(contents, ByteView(chunk).first(count));
    }
    return contents;
}

} // namespace

bool is_gzip(ByteView bytes) {
    return text_of(bytes).starts_with("\x1F\x8B\x08");
}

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
    z_stream stream{};
    if (inflateInit2(&stream, gzip_window) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ender(&stream, inflateEnd);
    stream.next_in = packed.data();
    stream.avail_in = packed.size();
    Bytes plain;
    Chunk chunk{};
    for (;;) {
        stream.next_out = chunk.data();
        stream.avail_out = chunk.size();
        const int result = inflate(&stream, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END)
            throw Error(result == Z_BUF_ERROR ? "the gzip data is cut short"
                                              : "the gzip data is damaged");
        const std::size_t count = chunk.size() - stream.avail_out;
        check_size(plain.size() + count, limit);
        append(plain, ByteView(chunk).first(count));
        if (result == Z_STREAM_END) {
            // gzip files may be joined end to end.
            if (!is_gzip(packed.last(stream.avail_in)))
                return plain;
            inflateReset(&stream);
        }
    }
}

Unpacked unpack(Bytes file, std::size_t limit) {
    Unpacked unpacked{std::move(file)};
    while (is_gzip(unpacked.bytes)) {
        if (++unpacked.gzip_layers > deepest_nesting)
            throw Error("archives are nested deeper than the limit of 2");
        unpacked.bytes = gunzip(unpacked.bytes, limit);
    }
    return unpacked;
}

bool has_extension(std::string_view file_name, std::string_view extension) {
    std::string name = lower_case(file_name);
    while (name.ends_with(".gz"))
        name.resize(name.size() - 3);
    return name.ends_with(extension);
}

bool is_zip(ByteView bytes) {
    return text_of(bytes).starts_with("PK\x03\x04");
}

std::vector<ZipMember> unzip(ByteView packed, std::size_t limit) {
    zip_source_t* source = zip_source_buffer_create(packed.data(), packed.size(), 0, nullptr);
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
        zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
    if (!archive) {
        zip_source_free(source);
        throw Error("the zip archive is damaged or cut short");
    }
    std::vector<ZipMember> members;
    std::size_t total = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
        const char* name = zip_get_name(archive.get(), i, 0);
        members.push_back(
            {name != nullptr ? name : "", read_member(archive.get(), i, total, limit)});
    }
    return members;
}

u32 checksum(ByteView bytes) {
    return crc32_z(0, bytes.data(), bytes.size());
}

} // namespace acolyte::media
