#include "acolyte/desktop/sound_stream.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

constexpr std::size_t samples_per_millisecond = sound::sample_rate / 1000;
/// The queue is kept this long, which outlasts a frame that has to wait for the display.
constexpr std::size_t wanted_queued = 50 * samples_per_millisecond;
/// Beyond this nothing more is queued, so that a card that has stalled does not build up a delay.
constexpr std::size_t most_queued = 4 * wanted_queued;
constexpr std::size_t fade_samples = 5 * samples_per_millisecond;
constexpr double most_stretch = 0.01;

sound::Sample with_gain(sound::Sample sample, float gain) {
    return {sample.left * gain, sample.right * gain};
}

} // namespace

std::vector<sound::Sample> SoundStream::frame(std::span<const spectrum::Output> outputs,
                                              const spectrum::ModelSpec& model,
                                              std::size_t queued) {
    if (queued > most_queued)
        return stop();
    std::vector<sound::Sample> samples;
    if (gain_ == 0 || queued == 0) {
        // The sound starts, or the card has run dry: fill the queue with silence and fade in.
        gain_ = 0;
        volume_ = wanted_volume_;
        samples.resize(wanted_queued - std::min(queued, wanted_queued));
        mean_queued_ = wanted_queued;
    } else {
        // The card takes samples in blocks, so the queue's length is averaged. Following each
        // block would make the pitch wobble.
        mean_queued_ += (static_cast<double>(queued) - mean_queued_) / 32;
    }
    const double excess = std::clamp(2 * (mean_queued_ / wanted_queued - 1), -1.0, 1.0);
    const double tstates_per_sample =
        (1 + excess * most_stretch) * speed_ * model.clock_hz / sound::sample_rate;
    for (const sound::Sample sample :
         synthesiser_.frame(outputs, model.frame_length(), tstates_per_sample)) {
        gain_ = std::min(gain_ + 1.0F / fade_samples, 1.0F);
        volume_ += std::clamp(wanted_volume_ - volume_, -1.0F / fade_samples, 1.0F / fade_samples);
        // The ear takes the square of the volume for even steps.
        last_sample_ = samples.emplace_back(with_gain(sample, gain_ * gain_ * volume_ * volume_));
    }
    return samples;
}

std::vector<sound::Sample> SoundStream::stop() {
    std::vector<sound::Sample> samples;
    for (std::size_t left = gain_ > 0 ? fade_samples : 0; left > 0; --left)
        samples.push_back(with_gain(last_sample_, static_cast<float>(left - 1) / fade_samples));
    gain_ = 0;
    return samples;
}

} // namespace acolyte::desktop
