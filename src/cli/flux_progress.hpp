// Shows on a terminal how far the decoding of a flux file has got.
#pragma once

#include "acolyte/media/host.hpp"
#include "media/flux/progress.hpp"

#include <iostream>

namespace acolyte::cli {

/// While the result exists, progress goes to one line of standard error, which is cleared at the
/// end. If standard error is not a terminal, nothing is shown.
[[nodiscard]] inline media::flux::ProgressWatcher show_flux_progress() {
    return media::flux::ProgressWatcher([](std::size_t done, std::size_t total) {
        if (!media::errors_go_to_terminal())
            return;
        const std::string line = "acolyte: decoding flux, track " + std::to_string(done) + " of " +
                                 std::to_string(total);
        std::cerr << '\r' + (done < total ? line : std::string(line.size(), ' ') + '\r');
    });
}

} // namespace acolyte::cli
