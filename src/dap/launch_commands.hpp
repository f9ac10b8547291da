// The `commands` of a launch request, which run one after another while the machine runs.
//
// They are part of the run. A breakpoint or a pause holds them where they are, and they go on when
// the user continues, so the last may be one that never ends, such as `basic RANDOMIZE USR 40000`.
#pragma once

#include "script/command_run.hpp"

#include <deque>

namespace acolyte::dap {

class LaunchCommands {
public:
    /// Nothing is due until `start`.
    LaunchCommands(debug::Context& context, const std::vector<std::string>& lines);

    void start() { started_ = true; }
    /// Returns true if they have been started, and the last is over.
    bool finished() const { return started_ && lines_.empty() && !awaiting_stop_; }
    /// Returns true if the next slice of the run belongs to one of them.
    bool due() const;
    /// Returns true if that slice is a frame.
    bool paced() const { return run_ && run_->paced(); }
    /// Returns true if that slice starts the last command, and this calls machine code from BASIC.
    bool about_to_call_program() const;

    /// Does that slice, and returns the stop that it met, if the user should see it. If the command
    /// fails, this drops the rest and throws an Error that starts with the command.
    std::optional<debug::Stop> advance();
    /// This must be told of each stop that comes in a frame that is not theirs. It returns true if
    /// that is only the goal of a command such as `until`, after which the next command is due.
    bool pass_over(const debug::Stop& stop);
    /// This must be called when the machine stops, since that drops the debugger's goal.
    void forget_goal() { awaiting_stop_ = false; }
    /// Holds the commands until the machine has caught up with the present.
    void hold_in_the_past() { held_in_the_past_ = context_.session.in_the_past(); }

private:
    debug::Context& context_;
    std::deque<std::string> lines_; ///< The first is the one that is running.
    std::optional<debug::CommandRun> run_;
    bool started_ = false;
    /// This is true from a command such as `continue` until the machine stops.
    bool awaiting_stop_ = false;
    bool held_in_the_past_ = false;
};

} // namespace acolyte::dap
