// Tells disks, tapes and snapshots apart, and reads them from files that may be packed.
//
//     const Unpacked file = read_unpacked(path);
//     const Format format = identify(file.bytes, path);
#pragma once

#include "acolyte/media/archive.hpp"
#include "acolyte/media/host.hpp"

#include <optional>

namespace acolyte::media {

/// The most bytes that an unpacked tape, snapshot or saved state may have.
constexpr std::size_t file_limit = 64 * mib;

enum class Format { disk, tap, tzx, pzx, csw, sna, z80, szx, rzx };

constexpr bool is_tape(Format format) {
    return format >= Format::tap && format <= Format::csw;
}

constexpr bool is_snapshot(Format format) {
    return format >= Format::sna && format <= Format::szx;
}

/// Returns the format of an unpacked file. The name matters only where the contents cannot decide.
/// An unknown file is reported as a disk, so that `decode_disk_image` can say what is wrong.
Format identify(ByteView bytes, const Path& name);

/// Returns the format that the name's extension stands for, ignoring letter case and any ".gz".
std::optional<Format> format_named_by(const Path& name);

// For the functions below, a path may continue into a zip, as in "games.zip/disk 2.mgt". Their
// Errors give the cause, and the caller adds the file's name.

/// Reads and unpacks a file. A zip gives the disk, tape or snapshot in it; several are an Error.
/// A KryoFlux stream, or a folder or zip of them, gives all the disk's streams as one image.
Unpacked read_unpacked(const Path& path);
/// If `path` is a zip with several disks, tapes or snapshots, returns a path for each, in order of
/// name. Otherwise returns just `path`.
std::vector<Path> paths_in(const Path& path);
/// Like `paths_in`, but lists only the disks. If the zip has none, returns just `path`.
std::vector<Path> disks_in(const Path& path);
/// Returns the zip that the path continues into, or else the path itself.
Path host_file_of(const Path& path);

} // namespace acolyte::media
