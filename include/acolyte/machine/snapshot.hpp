// What the common snapshot formats know of a machine. Unlike a saved state, it leaves out the
// ROMs, the disks and whatever the WD1772 was in the middle of.
#pragma once

#include "acolyte/mgt/board.hpp"
#include "acolyte/spectrum/ay.hpp"
#include "acolyte/z80/registers.hpp"

namespace acolyte::machine {

struct Snapshot {
    spectrum::Model model = spectrum::Model::zx48k;
    z80::Registers registers;
    u32 frame_tstate = 0;
    Bytes ram = Bytes(spectrum::bank_count * spectrum::bank_size); ///< Banks 0 to 7.
    spectrum::Paging paging;
    u8 port_fe = 0;
    spectrum::Ay ay;
    std::optional<mgt::BoardSnapshot> board;

    /// What a machine takes from it, and so not the board's ROM.
    void visit(StateVisitor& visitor);
};

} // namespace acolyte::machine
