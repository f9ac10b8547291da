// Every sound that a Spectrum makes is a sum of steps. Each is added here as a band-limited step,
// at its exact time, so that no harmonic above the sample rate folds back as a false tone.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::sound {

class StepBuffer {
public:
    /// `position` counts samples from the next one to be taken.
    void add_step(double position, float height);
    /// Takes samples, less their steady part, which a loudspeaker cannot play.
    std::vector<float> take(std::size_t count);

private:
    std::vector<float> changes_;
    double level_ = 0;
};

} // namespace acolyte::sound
