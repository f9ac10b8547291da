// Finds the files inside a file that may be a gzip or a zip, or one of those inside another. All
// code that opens archives of unknown depth goes through here, so the nesting is counted only here.
#pragma once

#include "acolyte/media/archive.hpp"
#include "acolyte/media/host.hpp"

#include <functional>

namespace acolyte::media {

struct WalkOptions {
    /// The most bytes that any one archive may unpack to.
    std::size_t limit;
    /// Whether `limit` also applies to the sum of everything in a zip, inner archives included.
    bool limit_whole_zip = false;
    /// If false, a zip is visited as an ordinary file.
    bool open_zips = true;
    /// If true, a zip's members are visited in order of name, ignoring letter case.
    bool sort_by_name = false;
    /// Is told of each member of a zip that is passed over because it cannot be unpacked.
    std::function<void(const Path& path, const std::string& cause)> on_skipped{};
};

/// `path` is the file's path, followed by "/" and the member's name for each zip on the way.
using UnpackedFileVisitor = std::function<void(const Path& path, Unpacked contents)>;

/// Calls `visit` for each innermost file in `file`, or for `file` itself if it is no archive.
/// `path` only names the file, and nothing is read from the host. Throws an Error on reaching an
/// archive that is too large or nested too deep; the files before it have then been visited. Damage
/// is an Error only if it leaves no file to visit.
void walk_archives(const Path& path, Bytes file, const WalkOptions& options,
                   const UnpackedFileVisitor& visit);

} // namespace acolyte::media
