#include "acolyte/machine/snapshot.hpp"

namespace acolyte::machine {

void Snapshot::visit(StateVisitor& visitor) {
    visitor.field("model", model, spectrum::models.back().model);
    visitor.part("z80", registers);
    visitor.field("frame_tstate", frame_tstate);
    visitor.block("ram", ram);
    visitor.field("paging", paging.port_7ffd);
    visitor.field("paging_1ffd", paging.port_1ffd);
    visitor.field("port_fe", port_fe);
    visitor.part("ay", ay);
    bool has_board = board.has_value();
    visitor.field("has_board", has_board);
    if (!has_board)
        return;
    mgt::BoardSnapshot& kept = board ? *board : board.emplace();
    visitor.field("board.interface", kept.interface, mgt::interfaces.back().interface);
    visitor.field("board.ram", kept.ram);
    visitor.field("board.paged_in", kept.paged_in);
    visitor.field("board.latch", kept.latch);
    visitor.field("board.track", kept.track);
    visitor.field("board.sector", kept.sector);
    visitor.field("board.data", kept.data);
}

} // namespace acolyte::machine
