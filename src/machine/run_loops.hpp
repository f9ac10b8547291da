#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::machine {

/// Runs at least one step, and at most until `end`, which is no later than the end of the frame.
void run_slice(Machine& machine, TStates end);
/// The same, but no further than the hooks' `addresses` allow.
void run_guarded_slice(Machine& machine, TStates end, Hooks& hooks);
/// Runs one step with every access reported to the hooks, if any, and to an RZX playback.
void run_watched_step(Machine& machine, Hooks* hooks);

} // namespace acolyte::machine
