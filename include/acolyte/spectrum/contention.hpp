// How the video circuit shares memory with the Z80: when it holds it up, and what it leaves on
// the bus.
#pragma once

#include "acolyte/spectrum/model.hpp"

#include <optional>

namespace acolyte::spectrum {

/// The T-states for which a contended cycle is held up, by the T-state of the frame at which it
/// would start. The tables run on far enough for an instruction that starts in the frame to end.
struct Delays {
    ByteView memory;
    /// For internal T-states and I/O. The gate array looks at MREQ, and so lets those through.
    ByteView other;
};

Delays contention_delays(const ModelSpec& spec);

struct VideoFetch {
    u32 frame_tstate;
    std::size_t offset; ///< In the screen's bank.
};

/// The frame's latest fetch of a screen byte, at or before `frame_tstate`.
std::optional<VideoFetch> last_video_fetch(const ModelSpec& spec, u32 frame_tstate);

} // namespace acolyte::spectrum
