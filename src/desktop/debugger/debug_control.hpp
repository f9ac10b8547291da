// What the debugger's panels, the menus and the shortcuts work on: the debugger itself, the run
// control, and the console's text. It draws nothing.
//
// A button that moves or changes the machine runs a script command through `execute`, so the
// console shows how to do the same by typing.
#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "desktop/debugger/console_log.hpp"
#include "script/command_run.hpp"
#include "session/run_control.hpp"

#include <memory>
#include <optional>
#include <sstream>
#include <string>

namespace acolyte::desktop {

class DebugControl {
public:
    /// Attaches the debugger, so that the session keeps a history from now on.
    explicit DebugControl(session::Session& session);
    DebugControl(const DebugControl&) = delete;
    DebugControl& operator=(const DebugControl&) = delete;

    session::Session& session() const { return context_.session; }
    const machine::Machine& machine() const { return context_.session.machine(); }
    debug::Debugger& debugger() { return context_.debugger; }
    session::RunControl& run_control() { return run_control_; }

    /// Returns true if neither the machine nor a command is running.
    bool paused() const { return run_control_.paused() && !command_; }
    /// Either way, a step or a command that is under way is given up.
    void pause_or_resume();
    /// Pauses, and moves the machine to `time` within its history.
    void go_to(TStates time);
    /// Tells the user why the run has paused, if there is a reason to give.
    void report_stop(const debug::Stop& stop);

    /// Starts a script command, and logs it with its output or its error. A long command takes the
    /// place of any other, goes on in `run_frame` or `search`, and pauses the machine when it ends.
    /// One that runs until a stop, such as `finish`, resumes the machine and is over. Returns false
    /// if the command has failed already.
    bool execute(const std::string& line);
    bool command_running() const { return command_ != nullptr; }
    /// Gives up the command that is under way, if there is one. The machine is not paused.
    void cancel_command();
    /// Returns true while the command has work that should go flat out, such as a search.
    bool searching() const { return command_ && !command_->paced(); }
    /// Does as much of that work as leaves the window responsive.
    void search();
    /// Runs a frame, for the command if there is one. Returns a Stop if the run should pause.
    std::optional<debug::Stop> run_frame();

    const ConsoleLog& log() const { return log_; }
    /// Returns the latest error or reason for stopping, until the machine is moved again. With
    /// neither, it names the command that is under way.
    const std::string& status() const {
        return command_ && status_.empty() ? running_status_ : status_;
    }

private:
    /// Puts a message in the status and in the log.
    void notify(const std::string& message);

    enum class Progress { under_way, done, failed };
    /// Runs a slice of a command, and logs what it prints.
    Progress advance(debug::CommandRun& command);
    /// Returns a value that changes when the history is replaced or loses its future.
    std::array<u64, 3> history_identity() const;

    std::ostringstream command_output_;
    debug::Context context_;
    session::RunControl run_control_;
    ConsoleLog log_;
    std::string status_;
    std::string running_status_;
    std::unique_ptr<debug::CommandRun> command_; ///< The long command that is under way, or null.
    std::array<u64, 3> searched_history_{};      ///< The history's identity after the last slice.
};

} // namespace acolyte::desktop
