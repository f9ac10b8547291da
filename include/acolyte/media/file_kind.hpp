// What a file is, by its contents. Its name counts only where they cannot decide.
#pragma once

#include "acolyte/media/archive.hpp"
#include "acolyte/media/host.hpp"

#include <optional>

namespace acolyte::media {

/// Of a tape, a snapshot or a saved state, after unpacking.
constexpr std::size_t file_limit = 64 * mib;

enum class Format { disk, tap, tzx, pzx, csw, sna, z80, szx, rzx };

constexpr bool is_tape(Format format) {
    return format >= Format::tap && format <= Format::csw;
}

constexpr bool is_snapshot(Format format) {
    return format >= Format::sna && format <= Format::szx;
}

/// Whatever is nothing else is taken for a disk, to be refused as one.
Format identify(ByteView bytes, const Path& name);

/// By the extension, in any letter case, before any ".gz".
std::optional<Format> format_named_by(const Path& name);

/// Reads and unpacks a file. An Error gives the cause.
Unpacked read_unpacked(const Path& path);

} // namespace acolyte::media
