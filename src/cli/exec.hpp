#pragma once

#include "acolyte/session/session.hpp"
#include "acolyte/sound/synthesiser.hpp"

namespace acolyte::cli {

/// With neither commands nor a script file, the commands come from standard input.
struct Script {
    std::vector<std::string> commands;
    std::optional<media::Path> file; ///< Runs after the commands.
    bool render_all = false;
    std::optional<sound::Stereo> stereo;
};

/// `acolyte exec`. Gives the exit status.
int exec(session::Options options, const Script& script);

} // namespace acolyte::cli
