// Reads the disks, tapes and snapshots at a path. The file is read and unpacked once, however many
// of them it holds.
//
// A path may continue into a zip, as in "games.zip/disk 2.mgt". An Error gives the cause, and the
// caller adds the file's name.
#pragma once

#include "acolyte/media/file_kind.hpp"

#include <vector>

namespace acolyte::media {

struct MediaFile {
    Path path;
    Format format; ///< What `identify` makes of the contents and `path`.
    Unpacked contents;
};

/// Returns at least one file. If there is only one, its path is `path`, even if that is a zip. If a
/// zip holds several, they come in order of name, each with its path into the zip. Members such as
/// notes and pictures are left out, unless `path` names one. The KryoFlux streams of a disk
/// count as one file, and `path` may be any of them or their folder.
///
/// A zip's member that cannot be unpacked is left out, with a remark in the first file. The zip is
/// refused whole if its members together pass the size limit.
/// A pipe that holds several files is refused too, since its members have no paths.
std::vector<MediaFile> read_media_files(const Path& path);

/// Like `read_media_files`, but of several files it returns only the disks, and throws an Error if
/// none is a disk. A single file is returned whatever its format.
std::vector<MediaFile> read_disk_files(const Path& path);

/// Returns what `read_unpacked(path)` would if `host_file` had the bytes `packed`. `path` is
/// `host_file`, or continues into it.
Unpacked unpack_file(const Path& host_file, Bytes packed, const Path& path);

} // namespace acolyte::media
