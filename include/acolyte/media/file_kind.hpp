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

// A path may go on into a zip, as in "games.zip/disk 2.mgt". Errors give the cause.

/// Reads and unpacks a file. A zip stands for the one disk, tape or snapshot in it.
Unpacked read_unpacked(const Path& path);
/// Of a zip with several, a path for each in order of name; otherwise just `path`.
std::vector<Path> paths_in(const Path& path);
/// The same, less the tapes and snapshots if there is a disk.
std::vector<Path> disks_in(const Path& path);
/// The zip that a path goes into, or else the path.
Path host_file_of(const Path& path);

} // namespace acolyte::media
