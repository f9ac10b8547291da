// The list of kept versions, and its file. docs/saving.md describes the format.
#pragma once

#include "acolyte/media/host.hpp"

#include <ctime>

namespace acolyte::media {

/// What a file held before Acolyte replaced it.
struct KeptVersion {
    Path file;             ///< The file's absolute path, with links resolved.
    int number = 0;        ///< Each file's versions count from 1, which is the first that was seen.
    std::time_t time = 0;  ///< When these contents were last replaced.
    std::string stored_as; ///< The name of the stored copy, which versions may share.
    std::size_t stored_size = 0; ///< The size of that copy.

    bool is_first() const { return number == 1; }
    bool operator==(const KeptVersion&) const = default;
};

/// The versions are in the order in which they were replaced, the latest last.
using VersionIndex = std::vector<KeptVersion>;

std::string encode_version_index(const VersionIndex& index);
/// Damage, or a later version of the format, is an Error.
VersionIndex decode_version_index(std::string_view text);

} // namespace acolyte::media
