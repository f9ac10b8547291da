#pragma once

#include "acolyte/media/host.hpp"

#include <optional>

namespace acolyte::cli {

struct ReplayOptions {
    std::vector<media::Path> paths;
    std::vector<media::Path> rom_folders;
    std::vector<media::Path> media_folders;
    unsigned jobs = 0; ///< 0 for one on each core.
    std::optional<media::Path> junit;
    std::optional<media::Path> screenshots; ///< Otherwise each goes beside its recording.
    bool bless = false;
};

/// `acolyte replay`. Gives the exit status.
int replay(const ReplayOptions& options);

} // namespace acolyte::cli
