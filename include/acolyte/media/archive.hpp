// gzip and zip. Damage, and unpacking to more than `limit` bytes, are Errors.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <functional>
#include <optional>
#include <string>

namespace acolyte::media {

/// An archive may be inside another, but no deeper.
constexpr int deepest_nesting = 2;

bool is_gzip(ByteView bytes);
Bytes gzip(ByteView plain);
Bytes gunzip(ByteView packed, std::size_t limit);

/// A layer of gzip, or a member of a zip.
struct Wrapping {
    std::optional<std::string> member{};
};

struct Unpacked {
    Bytes bytes;
    int gzip_layers = 0;
    std::vector<Wrapping> wrappings{}; ///< The outermost first.
};

/// Takes off as many layers of gzip as there are.
Unpacked unpack(Bytes file, std::size_t limit);

/// In any letter case, and before any ".gz".
bool has_extension(std::string_view file_name, std::string_view extension);

struct ZipMember {
    std::string name;
    Bytes contents;
};

bool is_zip(ByteView bytes);
/// `limit` is for all the members together.
std::vector<ZipMember> unzip(ByteView packed, std::size_t limit);
/// And for `total`, to which they are added.
std::vector<ZipMember> unzip(ByteView packed, std::size_t limit, std::size_t& total);
/// Adds or replaces one member. `packed` may be empty.
Bytes put_in_zip(ByteView packed, const std::string& name, ByteView contents);

/// The same archives, around what `change` makes of the contents inside `wrappings`.
Bytes rewrap(ByteView file, std::span<const Wrapping> wrappings, std::size_t limit,
             const std::function<Bytes(ByteView)>& change);

/// The CRC-32 of zip files and of ROM lists.
u32 checksum(ByteView bytes);

} // namespace acolyte::media
