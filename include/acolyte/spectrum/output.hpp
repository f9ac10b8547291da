// What leaves a machine during a frame, apart from its picture. It is output and not state: sound,
// saved tapes and printouts are made from it outside the machine, and only if somebody wants them.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::spectrum {

struct Output {
    enum class Kind : u8 {
        ula_pins,    ///< Bit 0 is MIC and bit 1 EAR. Together they drive the loudspeaker.
        tape_level,  ///< Which the loudspeaker plays too.
        ay_register, ///< A write to register `index`.
        ay_held,     ///< What register `index` holds as the frame starts.
        printed,     ///< A byte strobed out of the Centronics port.
    };

    /// A frame starts and ends between instructions, so this may pass the frame's length a little.
    u32 frame_tstate;
    Kind kind;
    u8 value;
    u8 index = 0;

    bool operator==(const Output&) const = default;
};

} // namespace acolyte::spectrum
