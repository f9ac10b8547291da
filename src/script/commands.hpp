// The script commands. Each is one function and one entry in the table at the end of its file:
//
//     void eject_command(Context& context, Arguments& arguments) {
//         const std::size_t drive = take_drive(arguments);
//         arguments.finish();
//         context.session.eject(drive);
//     }
//
//     Command{"eject", "DRIVE", "Take a disk out", eject_command},
//
// `help`, the usage messages and the consoles all work from those tables. A command reads all its
// arguments before it changes anything. It throws an Error for bad input, and CheckFailed if the
// machine does not do what was expected.
//
// A command that can take more than a few milliseconds returns a Task instead, so that it runs in
// slices. To run the machine it awaits `run_frames`.
#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "script/arguments.hpp"
#include "script/task.hpp"

#include <array>
#include <span>
#include <string_view>
#include <variant>

namespace acolyte::debug {

struct Command {
    using Instant = void (*)(Context&, Arguments&);
    using Sliced = Task (*)(Context&, Arguments&);

    std::string_view name;      ///< The name is in lower case.
    std::string_view arguments; ///< `help` and the usage message show this after the name.
    std::string_view summary;   ///< `help` shows this.
    std::variant<Instant, Sliced> run;
    /// If a script has any such command, the debugger is attached before its first line, so that
    /// the history and the tracer reach back to power-on.
    bool needs_debugger = false;
};

// Each of these returns the table of the file that has its name. `help` lists them in this order.

/// These run the machine, and type at its keyboard.
std::span<const Command> running_commands();
/// These print, check or save the machine's state, and leave it unchanged.
std::span<const Command> inspection_commands();
/// These change the machine's memory, registers or disks without running it.
std::span<const Command> editing_commands();
/// These work the tape deck, the joysticks and the inhibit button.
std::span<const Command> peripheral_commands();
/// These move the machine forwards and backwards under the debugger.
std::span<const Command> stepping_commands();
/// These show what the code is and what it has done: disassembly, symbols and traces.
std::span<const Command> analysis_commands();
/// These search memory, and search the history for who wrote it.
std::span<const Command> search_commands();
/// These set, list and remove breakpoints.
std::span<const Command> breakpoint_commands();

} // namespace acolyte::debug
