// Divides a track's cells into turns of the disk, and reads a turn as bytes.
#pragma once

#include "media/flux/pll.hpp"

namespace acolyte::media::flux {

class Turns {
public:
    explicit Turns(const CellStream& cells);

    /// Returns false if the index pulses are missing or are not a turn apart. The turns are then
    /// taken to have the usual length, and angles drift from one to the next.
    bool follow_index() const { return follow_index_; }
    /// Returns the number of whole turns, which is at least 1.
    std::size_t count() const { return starts_.size() - 1; }
    /// Returns how far a position is after the index, as a fraction of a turn.
    double angle_of(std::size_t position) const;
    /// Returns the bytes of a turn, with their gaps and marks. Each mark starts a new byte.
    std::vector<floppy::Cell> bytes_of_turn(std::size_t turn) const;

private:
    const CellStream& cells_;
    std::vector<std::size_t> starts_; ///< The last is where the last turn ends.
    bool follow_index_;
};

} // namespace acolyte::media::flux
