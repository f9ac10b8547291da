// Records tracks as flux, as an imperfect drive would, and stores the flux as SCP or KryoFlux. It
// shares no code with the decoder, so that one can check the other.
#pragma once

#include "acolyte/floppy/track.hpp"

namespace acolyte::test {

/// One turn, as the nanoseconds between its flux changes.
using Turn = std::vector<double>;

struct DriveFaults {
    double speed = 1;  ///< This is 1.05 for a drive that turns 5% too fast.
    double waver = 0;  ///< The speed swings by this fraction either way, 7.3 times in a turn.
    double jitter = 0; ///< Each change comes up to this many nanoseconds early or late.
};

/// Records the first `length` bytes of a track, or all of it. Each `seed` gives other faults.
Turn record_turn(const floppy::Track& track, const DriveFaults& faults = {}, u32 seed = 1,
                 std::size_t length = 0);

/// Makes an SCP file. Every track must have the same number of turns.
class ScpWriter {
public:
    /// `number` is twice the cylinder, plus the side.
    void add_track(int number, const std::vector<Turn>& turns);
    const Bytes& file() const { return file_; }

private:
    Bytes file_;
};

/// Returns a KryoFlux stream, which starts with the last third of a turn as real ones may.
Bytes kryoflux_stream(const std::vector<Turn>& turns);

} // namespace acolyte::test
