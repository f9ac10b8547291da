// Turns a machine's outputs into sound: the beeper, the tape and the AY.
#pragma once

#include "acolyte/sound/ay_generators.hpp"
#include "acolyte/sound/step_buffer.hpp"
#include "acolyte/spectrum/output.hpp"

namespace acolyte::sound {

constexpr int sample_rate = 48'000;

/// Where the AY's channels stand, from left to right. A Spectrum itself is mono.
enum class Stereo : u8 { mono, abc, acb };

/// From -1 to 1.
struct Sample {
    float left = 0;
    float right = 0;
};

class Synthesiser {
public:
    Stereo stereo = Stereo::mono;

    /// Gives a frame's samples. `tstates_per_sample` may differ from call to call, to follow a
    /// sound card's clock. Frames may be left out.
    std::vector<Sample> frame(std::span<const spectrum::Output> outputs, TStates frame_length,
                              double tstates_per_sample);

private:
    /// The beeper, the tape, and the AY's channels.
    static constexpr std::size_t voice_count = 2 + AyGenerators::channels;

    void set_voice(std::size_t voice, double tstate, float level);
    void run_ay_until(double tstate);

    AyGenerators ay_;
    std::array<float, voice_count> levels_{};
    StepBuffer left_;
    StepBuffer right_;
    double tstates_per_sample_ = 1;
    double frame_start_ = 0; ///< In samples, from the next to be given.
    double next_ay_tick_ = 0;
};

} // namespace acolyte::sound
