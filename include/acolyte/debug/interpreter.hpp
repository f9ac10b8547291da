// The script commands, which docs/scripting.md describes. The machine runs only inside a command.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/session/session.hpp"
#include "acolyte/sound/synthesiser.hpp"

#include <iosfwd>

namespace acolyte::debug {

/// An expectation that did not hold, as opposed to bad input.
class CheckFailed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What commands work on, and what they remember.
struct Context {
    session::Session& session;
    std::ostream& output;
    /// Told of what the user should know but that stops nothing.
    std::function<void(const std::string&)> notify;
    bool auto_scroll = false;
    sound::Stereo stereo = sound::Stereo::mono;
    /// If set, gets the pixels of every frame, as a window would.
    spectrum::Picture::Pixels* render_all = nullptr;
};

/// Runs one line. A blank line or a comment does nothing. Throws CheckFailed or Error.
void execute(Context& context, std::string_view line);

/// Throws the Error that `execute` would if the line does not start with a command.
void check_command_name(std::string_view line);

} // namespace acolyte::debug
