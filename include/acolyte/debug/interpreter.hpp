// Runs script commands, a line at a time, for `acolyte exec` and for the debugger's consoles.
// docs/scripting.md describes the commands, and their code is in src/script.
//
//     Context context{session, std::cout, notify};
//     execute(context, "basic PRINT 6*7");
//     execute(context, "screen");
//
// The machine runs only while a command is being executed.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/debug/debugger.hpp"
#include "acolyte/sound/synthesiser.hpp"
#include "acolyte/spectrum/renderer.hpp"

#include <iosfwd>

namespace acolyte::debug {

/// Thrown when a command was valid but the machine did not do what it expected. Bad input is an
/// Error instead.
class CheckFailed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What the commands work on, and the settings that last from one command to the next.
struct Context {
    session::Session& session;
    /// Commands print their results here.
    std::ostream& output;
    /// This is called with each message that the user should see but that is not a failure.
    std::function<void(const std::string&)> notify;
    /// Whether commands that run the machine answer BASIC's "scroll?" prompt.
    bool auto_scroll = false;
    /// How the `sound` command places the AY's channels.
    sound::Stereo stereo = sound::Stereo::mono;
    /// If this is set, every frame is drawn into it, as a window would draw it.
    spectrum::Picture::Pixels* render_all = nullptr;
    /// A front end that runs the machine itself sets this. Commands that run until a stop, such as
    /// `continue` and `next`, then set the debugger's goal, call this, and return at once.
    std::function<void()> resume{};
    Debugger debugger{session, notify};
    spectrum::Renderer renderer{};
    /// A stop usually ends the command that is running frames. A front end that runs commands in
    /// slices may set this, and return true to have the command go on with its next slice instead.
    std::function<bool(const Stop&)> hold_at_stop{};
};

/// Executes one line; a blank line or a comment does nothing. If the debugger stopped the machine,
/// this returns the Stop, and passes its reason, if it has one, to `context.notify`. Throws
/// CheckFailed if an expectation does not hold, and an Error for bad input.
std::optional<Stop> execute(Context& context, std::string_view line);

/// Returns true if the line starts with the name of a command.
bool is_command(std::string_view line);

/// Returns true if the line's command works best with a debugger that has been attached since the
/// script began. Throws the Error that `execute` would if the command is unknown.
bool needs_debugger(std::string_view line);

} // namespace acolyte::debug
