// An 80-track, two-sided drive. A disk's angle is a function of time alone: it turns whether or not
// anybody reads it. Not modelled: a motor's run-up and run-down, and differences in speed.
#pragma once

#include "acolyte/floppy/disk.hpp"

#include <optional>

namespace acolyte::floppy {

class Drive {
public:
    static constexpr Cycles index_pulse_length = milliseconds(4);

    const std::optional<Disk>& disk() const { return disk_; }
    void set_disk(std::optional<Disk> disk) { disk_ = std::move(disk); }

    /// Where the head is, whatever the controller's track register says.
    int cylinder() const { return cylinder_; }
    /// Inward is toward the higher cylinders. The head stops at either end.
    void step(bool inward);

    bool write_protected() const { return disk_ && disk_->write_protected(); }
    bool over_index_hole(Cycles time) const {
        return disk_ && time % revolution < index_pulse_length;
    }

    /// The byte under the head at `time`. An unformatted track, or the wrong encoding, reads as 0.
    Cell read(Cycles time, int side, Encoding encoding) const;
    void write(Cycles time, int side, Encoding encoding, Cell cell);

    void visit(StateVisitor& visitor);

private:
    std::optional<Disk> disk_;
    u8 cylinder_ = 0;
};

} // namespace acolyte::floppy
