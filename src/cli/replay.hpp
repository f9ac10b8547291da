// `acolyte replay`, which runs recordings as tests. docs/recordings.md describes it.
#pragma once

#include "acolyte/media/host.hpp"

#include <optional>

namespace acolyte::cli {

struct ReplayOptions {
    std::vector<media::Path>
        paths; ///< These are recordings, or folders that are searched for them.
    std::vector<media::Path> rom_folders;
    std::vector<media::Path> media_folders;
    unsigned jobs = 0; ///< How many recordings run at once; 0 means one for each core.
    std::optional<media::Path> junit;
    std::optional<media::Path> screenshots; ///< If empty, each goes beside its recording.
    bool bless = false; ///< Whether the recordings are rewritten instead of checked.
    bool keep_versions = true;
};

/// Replays every recording, prints a line for each and a total, and returns the worst exit status.
int replay(const ReplayOptions& options);

} // namespace acolyte::cli
