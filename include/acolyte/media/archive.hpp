// Packs and unpacks gzip and zip archives in memory.
//
// Each function that unpacks takes a `limit` in bytes. It throws an Error if the archive is damaged
// or would unpack to more than that. To open a file that may be packed, use `read_unpacked` in
// file_kind.hpp.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <functional>
#include <optional>
#include <string>

namespace acolyte::media {

/// An archive may be inside one other archive, but no deeper.
constexpr int deepest_nesting = 2;

bool is_gzip(ByteView bytes);
Bytes gzip(ByteView plain);
Bytes gunzip(ByteView packed, std::size_t limit);

/// One archive around some contents: a layer of gzip, or a zip of which they are a member.
struct Wrapping {
    std::optional<std::string> member{}; ///< The member's name in the zip; empty for gzip.
};

/// A file's contents, and the archives that they were taken out of.
struct Unpacked {
    Bytes bytes;
    int gzip_layers = 0;               ///< How many of the `wrappings` are gzip.
    std::vector<Wrapping> wrappings{}; ///< The outermost comes first.
    std::string remark{};              ///< A warning about the rest of the archive, or empty.
};

/// Removes every layer of gzip from a file. A zip is left as it is.
Unpacked unpack(Bytes file, std::size_t limit);

/// Returns true if the name ends in `extension`, which is given in lower case with its dot. The
/// name's letter case and any final ".gz" are ignored.
bool has_extension(std::string_view file_name, std::string_view extension);

struct ZipMember {
    std::string name;
    Bytes contents;
};

bool is_zip(ByteView bytes);
/// Returns the members in the archive's order. `limit` applies to all of them together.
std::vector<ZipMember> unzip(ByteView packed, std::size_t limit);
/// Like the above, but adds the members' sizes to `total` and applies `limit` to that sum, so that
/// several archives can share one limit.
std::vector<ZipMember> unzip(ByteView packed, std::size_t limit, std::size_t& total);
/// Returns the archive with one member added or replaced. An empty `packed` starts a new archive.
Bytes put_in_zip(ByteView packed, const std::string& name, ByteView contents);

/// Unpacks `file` along `wrappings`, passes the contents to `change`, and packs its result in the
/// same way. Other members of a zip are kept, even if they cannot be unpacked. Throws an Error if
/// the file lacks those wrappings.
Bytes rewrap(ByteView file, std::span<const Wrapping> wrappings, std::size_t limit,
             const std::function<Bytes(ByteView)>& change);

/// Returns the CRC-32 that zip files and lists of ROMs use.
u32 checksum(ByteView bytes);

} // namespace acolyte::media
