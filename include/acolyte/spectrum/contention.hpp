// How the ULA shares memory with the Z80: when it stops the clock, and what it leaves on the bus.
#pragma once

#include "acolyte/spectrum/model.hpp"

namespace acolyte::spectrum {

/// The T-states for which a contended cycle is held up, by the T-state of the frame at which it
/// would start. The table runs on far enough for an instruction that starts in the frame to end.
ByteView contention_delays(Model model);

/// What a port that nothing answers reads: the byte that the ULA is fetching, else FF.
u8 floating_bus(Model model, u32 frame_tstate, ByteView screen);

} // namespace acolyte::spectrum
