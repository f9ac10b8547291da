// Runs one script command in slices, so that a front end can pace it, answer its user meanwhile,
// and stop it at any moment:
//
//     CommandRun run(context, "basic RUN");
//     while (!run.advance() && !user_has_cancelled())
//         if (run.paced())
//             wait_for_next_frame();
//
// Between slices a front end may look at the machine and send it input. It should cancel the run
// before it rewinds or changes the machine.
#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "script/task.hpp"

namespace acolyte::debug {

/// Destroying an unfinished run cancels it: its keys are released, its typing stops and its goal is
/// dropped. A cancelled search of the history leaves the machine where it was.
class CommandRun {
public:
    /// Nothing happens until `advance`. The context must outlive the run.
    CommandRun(Context& context, std::string line);

    /// Does one slice, and returns true if the command is over. It throws what `execute` would, and
    /// then the command is over too. The first slice completes any command that does not run the
    /// machine, and never runs a frame.
    bool advance();
    /// Returns true if the next slice runs exactly one frame, which a front end should run at its
    /// own pace. Otherwise it is a few milliseconds of work that should go flat out.
    bool paced() const { return task_.next_slice() == Slice::frame; }
    /// Returns the Stop that ended the command, if the debugger stopped the machine.
    const std::optional<Stop>& stop() const { return stop_; }

private:
    Context& context_;
    Task task_;
    std::optional<Stop> stop_;
};

/// Returns true if the line's command may need more than one slice. Throws the Error that `execute`
/// would if the command is unknown.
bool runs_in_slices(std::string_view line);

} // namespace acolyte::debug
