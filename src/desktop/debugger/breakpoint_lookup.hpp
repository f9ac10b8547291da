// Finds the breakpoints on a place in memory, for the panels that mark and change them.
#pragma once

#include "acolyte/debug/breakpoints.hpp"

namespace acolyte::desktop {

/// Returns the first breakpoint of this kind on the instruction or byte that `machine` has at
/// `address`, or null. A watchpoint for any access counts as one for reads and as one for writes.
const debug::Breakpoint* breakpoint_on(const debug::Breakpoints& breakpoints,
                                       debug::Breakpoint::Kind kind, u16 address,
                                       const machine::Machine& machine);

} // namespace acolyte::desktop
