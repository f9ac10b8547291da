// Keeps a sound card fed from a machine that runs by another clock. It stretches time by up to a
// hundredth to hold the queue level, and fades at every start and stop, so nothing clicks.
#pragma once

#include "acolyte/spectrum/beeper.hpp"
#include "acolyte/spectrum/model.hpp"

namespace acolyte::desktop {

class SoundStream {
public:
    static constexpr int sample_rate = 48'000;

    /// The samples to queue for a frame, given how many the card has not played yet.
    std::vector<float> frame(std::span<const spectrum::Beeper::Edge> edges,
                             const spectrum::ModelSpec& model, std::size_t queued);
    /// The samples to queue when frames stop coming at their own pace.
    std::vector<float> stop();

private:
    spectrum::Sampler sampler_;
    double mean_queued_ = 0;
    float gain_ = 0; ///< 0 while stopped.
    float last_ = 0;
};

} // namespace acolyte::desktop
