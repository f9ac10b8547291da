// Turns flux into bit cells with a phase-locked loop, as a controller's data separator does. The
// loop keeps a clock of cells, and moves its phase and its period towards each flux change.
#pragma once

#include "media/flux/cells.hpp"
#include "media/flux/flux_source.hpp"

namespace acolyte::media::flux {

/// The fractions of each timing error by which the loop corrects itself.
struct LoopGains {
    float phase;
    float period;
};

/// A track's cells over all its turns. Positions count cells from the start of the flux.
class CellStream {
public:
    /// `cell_time` is in nanoseconds. The clock stays within 15% of it.
    CellStream(const FluxTrack& flux, floppy::Encoding encoding, float cell_time, LoopGains gains);

    floppy::Encoding encoding() const { return encoding_; }
    std::size_t size() const { return size_; }
    /// Returns true if there are `count` bytes at `position`. If the flux is whole turns, a field
    /// at its end goes on with the cells from its start.
    bool has_bytes(std::size_t position, std::size_t count) const {
        return position + count * cells_per_byte <= readable_;
    }

    /// Returns 64 cells, with the first as the highest bit. Cells past the end are 0.
    u64 window_at(std::size_t position) const {
        const std::size_t at = position / 64;
        const std::size_t shift = position % 64;
        return at + 1 < words_.size() ? words_[at] << shift | words_[at + 1] >> 1 >> (63 - shift)
                                      : 0;
    }
    u16 cells_at(std::size_t position) const { return window_at(position) >> 48; }
    u8 byte_at(std::size_t position) const { return data_in(cells_at(position)); }

    /// Returns the positions, in order, of MFM's sync bytes or of FM's address marks.
    const std::vector<std::size_t>& marks() const { return marks_; }
    /// Returns the positions of the index pulses.
    const std::vector<std::size_t>& indexes() const { return indexes_; }

private:
    void set(std::size_t position);
    void find_marks();

    floppy::Encoding encoding_;
    std::vector<u64> words_;
    std::size_t size_ = 0;
    std::size_t readable_ = 0;
    std::vector<std::size_t> marks_;
    std::vector<std::size_t> indexes_;
};

/// Returns the nanoseconds of the MFM cell that best suits the intervals. It is 2000 at 300 rpm,
/// and 1667 in a drive that turns at 360 rpm. An FM cell is twice as long.
float estimate_cell_time(const FluxTrack& flux);

} // namespace acolyte::media::flux
