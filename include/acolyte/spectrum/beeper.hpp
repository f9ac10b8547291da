// The loudspeaker. The ULA's EAR and MIC bits drive one pin, so it has four levels.
#pragma once

#include "acolyte/core/state.hpp"

namespace acolyte::spectrum {

class Beeper {
public:
    /// A change of level, from 0 to 1.
    struct Edge {
        u32 frame_tstate;
        float level;
        bool operator==(const Edge&) const = default;
    };

    /// A write to port FE: bit 3 is MIC and bit 4 EAR.
    void write(u32 frame_tstate, u8 value);
    /// On an issue 3 board the EAR output reads back as the tape input.
    bool ear() const { return bit(pins_, 1); }

    void finish_frame(u32 frame_length);
    /// The last whole frame's sound. It starts with an edge at T-state 0. It is output, not state.
    std::span<const Edge> edges() const { return finished_; }

    void visit(StateVisitor& visitor);

private:
    u8 pins_ = 0;
    std::vector<Edge> playing_{{0, 0.0F}};
    std::vector<Edge> finished_{{0, 0.0F}};
};

/// Turns frames of edges into samples from -1 to 1: each is the mean level over its interval,
/// less the steady part, which a loudspeaker cannot play.
class Sampler {
public:
    /// `tstates_per_sample` may differ from call to call, to follow a sound card's clock.
    void add_frame(std::span<const Beeper::Edge> edges, TStates frame_length,
                   double tstates_per_sample, std::vector<float>& samples);

private:
    double filled_ = 0; ///< How much of the next sample has passed, from 0 to 1.
    double sum_ = 0;
    double steady_ = 0;
};

} // namespace acolyte::spectrum
