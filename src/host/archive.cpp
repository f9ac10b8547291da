// The parts of archive.hpp that need no library. The rest is in zlib.cpp and libzip.cpp.
#include "acolyte/media/archive.hpp"

#include "host/archive_walker.hpp"
#include "host/zip_members.hpp"

#include <utility>

namespace acolyte::media {

bool is_gzip(ByteView bytes) {
    return text_of(bytes).starts_with("\x1F\x8B\x08");
}

bool is_zip(ByteView bytes) {
    return text_of(bytes).starts_with("PK\x03\x04");
}

std::vector<ZipMember> unzip(ByteView packed, std::size_t limit) {
    std::size_t total = 0;
    return unzip(packed, limit, total);
}

std::vector<ZipMember> unzip(ByteView packed, std::size_t limit, std::size_t& total) {
    std::vector<ZipMember> members;
    for (TriedZipMember& member : try_to_unzip(packed, limit, total)) {
        if (!member.problem.empty())
            throw Error(member.problem);
        members.push_back({std::move(member.name), std::move(member.contents)});
    }
    return members;
}

Unpacked unpack(Bytes file, std::size_t limit) {
    Unpacked unpacked;
    walk_archives({}, std::move(file), {.limit = limit, .open_zips = false},
                  [&](const Path& /*path*/, Unpacked contents) { unpacked = std::move(contents); });
    return unpacked;
}

Bytes rewrap(ByteView file, std::span<const Wrapping> wrappings, std::size_t limit,
             const std::function<Bytes(ByteView)>& change) {
    if (wrappings.empty())
        return change(file);
    const auto rewrap_inner = [&](ByteView contents) {
        return rewrap(contents, wrappings.subspan(1), limit, change);
    };
    const std::optional<std::string>& name = wrappings.front().member;
    if (!name && is_gzip(file))
        return gzip(rewrap_inner(gunzip(file, limit)));
    if (std::size_t total = 0; name && is_zip(file))
        for (const TriedZipMember& member : try_to_unzip(file, limit, total))
            if (member.name == name && member.problem.empty())
                return put_in_zip(file, *name, rewrap_inner(member.contents));
    throw Error("changed by another program");
}

} // namespace acolyte::media
