// Makes the samples for a sound card, whose clock never quite agrees with the machine's. It
// stretches time by up to 1% to keep the card's queue at a steady length, and fades in and out so
// that nothing clicks.
#pragma once

#include "acolyte/sound/synthesiser.hpp"
#include "acolyte/spectrum/model.hpp"

namespace acolyte::desktop {

class SoundStream {
public:
    void set_stereo(sound::Stereo stereo) { synthesiser_.stereo = stereo; }
    /// Sets the loudness, from 0 to 1. The sound gets there gradually.
    void set_volume(float volume) { wanted_volume_ = volume; }
    /// Says how many times as fast as usual the frames come. The pitch follows, as a tape's does.
    void set_speed(double speed) { speed_ = speed; }

    /// Returns the samples to queue for a frame. `queued` is how many the card has yet to play.
    std::vector<sound::Sample> frame(std::span<const spectrum::Output> outputs,
                                     const spectrum::ModelSpec& model, std::size_t queued);
    /// Returns a fade to silence, to queue when frames stop coming at their normal rate.
    std::vector<sound::Sample> stop();

private:
    sound::Synthesiser synthesiser_;
    double mean_queued_ = 0;
    float gain_ = 0; ///< It is 0 while stopped, and rises to 1 as the sound fades in.
    float wanted_volume_ = 1;
    float volume_ = 1;
    double speed_ = 1;
    sound::Sample last_sample_;
};

} // namespace acolyte::desktop
