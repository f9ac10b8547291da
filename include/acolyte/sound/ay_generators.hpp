// The AY-3-8912's three tones, its noise and its envelope.
#pragma once

#include "acolyte/spectrum/ay.hpp"

namespace acolyte::sound {

class AyGenerators {
public:
    /// The chip gets half the Z80's clock and divides it by eight.
    static constexpr int tstates_per_tick = 16;
    static constexpr std::size_t channels = 3;

    /// Writing the envelope's shape starts it again, even with the same value.
    void write(u8 index, u8 value);
    u8 value_of(u8 index) const { return registers_.at(index); }

    void tick();
    /// Of channel A, B or C, from 0 to 1.
    float level(std::size_t channel) const;

private:
    u8 envelope_volume() const;

    std::array<u8, spectrum::Ay::register_count> registers_{};
    std::array<u32, channels> tone_counts_{};
    std::array<bool, channels> tones_{};
    u32 noise_count_ = 0;
    u32 noise_ = 1;
    u32 envelope_count_ = 0;
    u32 envelope_step_ = 0;
};

} // namespace acolyte::sound
