// Unpacks as much of a zip as can be unpacked. It is implemented in libzip.cpp.
#pragma once

#include "acolyte/media/archive.hpp"

namespace acolyte::media {

struct TriedZipMember : ZipMember {
    /// Says why the member cannot be unpacked: it is damaged, encrypted, or packed by a method that
    /// libzip lacks. It is empty if `contents` are whole.
    std::string problem{};
};

/// Works like `unzip`, but one member's problem is no Error. Passing the limit still is.
std::vector<TriedZipMember> try_to_unzip(ByteView packed, std::size_t limit, std::size_t& total);

} // namespace acolyte::media
