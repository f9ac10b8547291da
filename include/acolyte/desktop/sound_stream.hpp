// Keeps a sound card fed from a machine that runs by another clock. It stretches time by up to a
// hundredth to hold the queue level, and fades at every start and stop, so nothing clicks.
#pragma once

#include "acolyte/sound/synthesiser.hpp"
#include "acolyte/spectrum/model.hpp"

namespace acolyte::desktop {

class SoundStream {
public:
    void set_stereo(sound::Stereo stereo) { synthesiser_.stereo = stereo; }

    /// The samples to queue for a frame, given how many the card has not played yet.
    std::vector<sound::Sample> frame(std::span<const spectrum::Output> outputs,
                                     const spectrum::ModelSpec& model, std::size_t queued);
    /// The samples to queue when frames stop coming at their own pace.
    std::vector<sound::Sample> stop();

private:
    sound::Synthesiser synthesiser_;
    double mean_queued_ = 0;
    float gain_ = 0; ///< 0 while stopped.
    sound::Sample last_;
};

} // namespace acolyte::desktop
