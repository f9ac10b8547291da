// What the parsers of SCP, KryoFlux and HFE files give to the decoder. Flux is the series of
// magnetic changes that a drive's head sees as a track turns.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <functional>
#include <string>
#include <vector>

namespace acolyte::media::flux {

/// No more of a track is read than this, which is about 100 turns. It bounds time and memory.
constexpr std::size_t most_flux_changes = 5'000'000;

struct FluxTrack {
    /// The nanoseconds from each flux change to the next, over any number of turns.
    std::vector<float> intervals;
    /// For each index pulse, in order, the number of intervals before it.
    std::vector<std::size_t> indexes;
};

/// Tracks are read one at a time, because a whole disk's intervals would take much memory.
struct TrackSource {
    int cylinder;
    int side;
    /// It refers to the file's bytes, and must not outlive them.
    std::function<FluxTrack()> read;
};

struct FluxSource {
    std::vector<TrackSource> tracks;
    std::string warning; ///< Says what is wrong with a file that can be read in part, or is empty.
};

/// Names a track for a message.
inline std::string track_name(int cylinder, int side) {
    return "cylinder " + std::to_string(cylinder) + " side " + std::to_string(side);
}

} // namespace acolyte::media::flux
