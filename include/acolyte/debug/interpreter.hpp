// The script commands, which docs/scripting.md describes. The machine runs only inside a command.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/debug/debugger.hpp"
#include "acolyte/sound/synthesiser.hpp"
#include "acolyte/spectrum/renderer.hpp"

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
    /// If set, commands that run until a stop only call this, and the front end runs the machine.
    std::function<void()> resume{};
    Debugger debugger{session};
    spectrum::Renderer renderer{};
};

/// Runs one line. A blank line or a comment does nothing. Throws CheckFailed or Error. Gives the
/// stop that ended the command, if one did, and notifies any reason for it.
std::optional<Stop> execute(Context& context, std::string_view line);

/// True if the line starts with the name of one.
bool is_command(std::string_view line);

/// True if the line wants the debugger to have been attached from the start. Throws the Error that
/// `execute` would if the line does not start with a command.
bool needs_debugger(std::string_view line);

} // namespace acolyte::debug
