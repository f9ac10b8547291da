// How a script command runs the machine. Every command that runs whole frames does so through
// `run_frames`, so that breakpoints and the Context's settings apply to all of them.
#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "script/task.hpp"

namespace acolyte::debug {

/// A command that waits for something that may never happen gives up after this many frames.
constexpr u64 longest_run_frames = 100'000;

/// Thrown when the debugger stops the machine, to end the running command early. This is not a
/// failure: `CommandRun` catches it and keeps the Stop.
struct Stopped {
    Stop stop;
};

/// Runs `count` frames, each in a slice of its own. Throws Stopped if a breakpoint or the
/// debugger's goal comes first.
Task run_frames(Context& context, u64 count);

} // namespace acolyte::debug
