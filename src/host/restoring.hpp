// Shows what a kept version holds, and brings it back. `path` is the file whose version it is, and
// may continue into a zip. An Error gives the cause, and the caller adds the file's name.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/media/archive.hpp"
#include "host/user_files.hpp"

namespace acolyte::media {

struct VersionSummary {
    std::string time;     ///< The local time at which the version was replaced.
    std::string contents; ///< A text such as "12 files" or "a tape of 4096 bytes".
    /// The files that the version has and that the disk now lacks, or has with other contents.
    std::vector<std::string> missing_files{};

    /// Returns `contents` and the first few `missing_files` as one line.
    std::string text() const;
};

/// `now` is the disk as it is today, or null if the file is not one. A version that cannot be read
/// is no Error: its summary says why.
VersionSummary summarise(const VersionStore& store, const KeptVersion& version, const Path& path,
                         const filesystem::Volume* now);

/// Returns the version with that number, or with no number the latest that differs from the file.
KeptVersion find_version(const VersionStore& store, const Path& path, std::optional<int> number);

/// Returns what `read_unpacked(path)` gave while the file had that version.
Unpacked unpack_version(const VersionStore& store, const KeptVersion& version, const Path& path);
/// Returns the bytes that the file had. For a member of a zip they are the member's, unpacked.
Bytes contents_of_version(const VersionStore& store, const KeptVersion& version, const Path& path);

/// Gives the file its old contents again, and returns the version that keeps those that it had. In
/// a zip, only the member that `path` names is changed.
std::optional<KeptVersion> restore_version(const UserFiles& files, const KeptVersion& version,
                                           const Path& path, FileOwner writer = FileOwner::nobody);

} // namespace acolyte::media
