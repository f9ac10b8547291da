// Listens to the MIC socket and reads back blocks that are saved with the ROM's timing.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::session {

class TapeRecorder {
public:
    /// Called after each frame. Gives the blocks that have ended: flag, data and parity.
    std::vector<Bytes> listen(const machine::Machine& machine);
    /// True from early in a pilot tone to the end of its block.
    bool recording() const;

private:
    void on_pulse(u64 length, std::vector<Bytes>& blocks);
    void end_block(std::vector<Bytes>& blocks);

    bool level_ = false;
    TStates last_edge_;
    int pilot_pulses_ = 0;
    int data_pulses_ = -2; ///< The two of the sync come first.
    u8 byte_ = 0;
    Bytes block_;
};

} // namespace acolyte::session
