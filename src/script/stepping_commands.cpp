// The commands that move the machine forwards and backwards under the debugger.
#include "debug/engine/history_search.hpp"
#include "script/commands.hpp"
#include "script/run_frames.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {
namespace {

/// Runs until the debugger stops the machine. If that never happens, it tells the user so with a
/// message that starts with `timeout_message`. A front end that runs the machine itself is only
/// asked to resume.
Task run_until_stopped(Context& context, const char* timeout_message) {
    if (context.resume) {
        context.resume();
        co_return;
    }
    Task running = run_frames(context, longest_run_frames);
    running.on_cancel([&context] { context.debugger.aim_nowhere(); });
    co_await running;
    context.debugger.aim_nowhere();
    context.notify(fmt::format("{} after {} frames", timeout_message, longest_run_frames));
}

Task continue_command(Context& context, Arguments& arguments) {
    if (arguments.empty())
        co_await run_until_stopped(context, "no breakpoint was hit");
    else
        co_await run_frames(context, arguments.last_count(0));
}

Task step_command(Context& context, Arguments& arguments) {
    constexpr u64 steps_in_a_slice = 1'000;
    const u64 count = arguments.last_count(1);
    for (u64 done = 0; done < count; ++done) {
        if (done > 0 && done % steps_in_a_slice == 0)
            co_yield Slice::work;
        if (auto stop = context.debugger.step())
            throw Stopped{std::move(*stop)};
    }
}

/// This is the command for each goal that takes no argument. `Aim` sets the goal.
template <void (Debugger::*Aim)()>
Task goal_command(Context& context, Arguments& arguments) {
    arguments.finish();
    (context.debugger.*Aim)();
    co_await run_until_stopped(context, "it had not got there");
}

Task until_command(Context& context, Arguments& arguments) {
    const Location location = arguments.locations().back();
    arguments.finish();
    context.debugger.aim_at(location);
    co_await run_until_stopped(context, "it had not got there");
}

Task back_command(Context& context, Arguments& arguments) {
    StepSearch search(context.debugger, arguments.last_count(1));
    while (!search.advance())
        co_yield Slice::work;
    if (search.steps_left() > 0)
        throw Stopped{{std::nullopt, "the start of the history"}};
}

Task reverse_continue_command(Context& context, Arguments& arguments) {
    arguments.finish();
    BreakpointSearch search(context.debugger);
    while (!search.advance())
        co_yield Slice::work;
    throw Stopped{search.stop()};
}

void goto_command(Context& context, Arguments& arguments) {
    context.debugger.attach();
    const u64 time =
        arguments.number("a time in the history", context.session.history()->start().count,
                         context.session.present().count);
    arguments.finish();
    context.debugger.go_to({time});
}

} // namespace

std::span<const Command> stepping_commands() {
    static constexpr std::array commands{
        Command{"continue", "[FRAMES]", "Run until a breakpoint", continue_command},
        Command{"step", "[N]", "Run N instructions", step_command, /*needs_debugger=*/true},
        Command{"next", "", "Step over a call, a command code or a repeat",
                goal_command<&Debugger::aim_over>, /*needs_debugger=*/true},
        Command{"finish", "", "Run to the return from this routine",
                goal_command<&Debugger::aim_out>, /*needs_debugger=*/true},
        Command{"next-code", "", "Run to the next command code",
                goal_command<&Debugger::aim_at_command_code>, /*needs_debugger=*/true},
        Command{"until", "ADDR", "Run to an address", until_command, /*needs_debugger=*/true},
        Command{"back", "[N]", "Undo N instructions", back_command, /*needs_debugger=*/true},
        Command{"reverse-continue", "", "Run backwards to a breakpoint", reverse_continue_command,
                /*needs_debugger=*/true},
        Command{"goto", "T", "Go to a T-state in the history", goto_command,
                /*needs_debugger=*/true},
    };
    return commands;
}

} // namespace acolyte::debug
