// Everything that uses libzip: zip_members.hpp, and put_in_zip of archive.hpp.
#include "host/zip_members.hpp"
#include "media/size_limit.hpp"

#include <array>
#include <cstdlib>
#include <memory>
#include <zip.h>

namespace acolyte::media {
namespace {

constexpr zip_int64_t zip_member_limit = 10'000;

using ZipSource = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;
using ZipArchive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

ZipSource source_of(ByteView bytes) {
    ZipSource source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr),
                     zip_source_free);
    if (!source)
        throw std::bad_alloc();
    return source;
}

/// libzip 1.7 frees an archive's old bytes when it rewrites the archive, even if it does not own
/// them. It must therefore be given a copy.
ZipSource source_with_copy_of(ByteView bytes) {
    void* const copy = std::calloc(bytes.size(), 1);
    ZipSource source(zip_source_buffer_create(copy, bytes.size(), 1, nullptr), zip_source_free);
    if (!source || copy == nullptr)
        throw std::bad_alloc();
    std::ranges::copy(bytes, static_cast<u8*>(copy));
    return source;
}

ZipArchive open_archive(const ZipSource& source, int flags) {
    ZipArchive archive(zip_open_from_source(source.get(), flags, nullptr), zip_discard);
    if (!archive)
        throw Error("the zip archive is damaged or cut short");
    // The archive and `source` will each free the source, so it needs a second reference.
    zip_source_keep(source.get());
    return archive;
}

TriedZipMember read_member(zip_t* archive, zip_uint64_t index, std::size_t& total,
                           std::size_t limit) {
    const char* const stored_name = zip_get_name(archive, index, 0);
    const std::string name = stored_name != nullptr ? stored_name : "";
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, index, 0),
                                                                 zip_fclose);
    zip_stat_t status{};
    if (!file || zip_stat_index(archive, index, 0, &status) != 0)
        return {{name, {}}, std::string("cannot unpack the zip archive: ") + zip_strerror(archive)};
    // The stated size may be false, so the count below is checked too.
    check_size(std::min<u64>(status.size, limit + 1) + total, limit);
    Bytes contents;
    std::array<u8, 64 * kib> chunk{};
    while (const zip_int64_t count = zip_fread(file.get(), chunk.data(), chunk.size())) {
        if (count < 0)
            return {{name, {}},
                    std::string("the zip archive is damaged: ") + zip_file_strerror(file.get())};
        check_size(total += count, limit);
        append(contents, ByteView(chunk).first(count));
    }
    return {{name, std::move(contents)}};
}

} // namespace

std::vector<TriedZipMember> try_to_unzip(ByteView packed, std::size_t limit, std::size_t& total) {
    const ZipSource source = source_of(packed);
    const ZipArchive archive = open_archive(source, ZIP_RDONLY);
    const zip_int64_t count = zip_get_num_entries(archive.get(), 0);
    if (count > zip_member_limit)
        throw LimitError("the zip archive has more members than the limit of 10000");
    std::vector<TriedZipMember> members;
    members.reserve(count);
    for (zip_int64_t i = 0; i < count; ++i)
        members.push_back(read_member(archive.get(), i, total, limit));
    return members;
}

Bytes put_in_zip(ByteView packed, const std::string& name, ByteView contents) {
    const ZipSource source = packed.empty() ? source_of({}) : source_with_copy_of(packed);
    ZipArchive archive = open_archive(source, packed.empty() ? ZIP_TRUNCATE : 0);
    const auto check = [&](bool good) {
        if (!good)
            throw Error(std::string("cannot write the zip archive: ") +
                        zip_strerror(archive.get()));
    };
    const ZipSource member = source_of(contents);
    check(zip_file_add(archive.get(), name.c_str(), member.get(), ZIP_FL_OVERWRITE) >= 0);
    zip_source_keep(member.get());
    check(zip_close(archive.get()) == 0);
    // zip_close has freed the archive.
    [[maybe_unused]] const zip_t* const closed = archive.release();

    zip_stat_t status{};
    if (zip_source_stat(source.get(), &status) != 0 || zip_source_open(source.get()) != 0)
        throw Error("cannot write the zip archive");
    Bytes file(status.size);
    const zip_int64_t count = zip_source_read(source.get(), file.data(), file.size());
    zip_source_close(source.get());
    if (count != std::ssize(file))
        throw Error("cannot write the zip archive");
    return file;
}

} // namespace acolyte::media
