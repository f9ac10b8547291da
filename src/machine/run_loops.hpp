#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::machine {

/// Runs at least one step, and at most until `end`, which is no later than the end of the frame.
void run_slice(Machine& machine, TStates end);
void run_hooked_step(Machine& machine, Hooks& hooks);

} // namespace acolyte::machine
