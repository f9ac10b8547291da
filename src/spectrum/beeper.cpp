#include "acolyte/spectrum/beeper.hpp"

#include <array>

namespace acolyte::spectrum {
namespace {

float level_of(u8 pins) {
    // On pin 28 of an issue 3 ULA.
    constexpr std::array volts{0.34F, 0.66F, 3.56F, 3.70F};
    return (volts[pins] - volts.front()) / (volts.back() - volts.front());
}

} // namespace

void Beeper::write(u32 frame_tstate, u8 value) {
    const u8 pins = value >> 3 & 3;
    if (pins != pins_)
        playing_.push_back({frame_tstate, level_of(pins)});
    pins_ = pins;
}

void Beeper::finish_frame(u32 frame_length) {
    std::swap(playing_, finished_);
    // The frame's last instruction may have written after its end.
    auto late = finished_.end();
    while (std::prev(late)->frame_tstate >= frame_length)
        --late;
    playing_.assign(1, {0, std::prev(late)->level});
    for (auto edge = late; edge != finished_.end(); ++edge)
        playing_.push_back({edge->frame_tstate - frame_length, edge->level});
    finished_.erase(late, finished_.end());
}

void Beeper::visit(StateVisitor& visitor) {
    visitor.field("pins", pins_, 3);
    if (visitor.loading())
        playing_ = finished_ = {{0, level_of(pins_)}};
}

void Sampler::add_frame(std::span<const Beeper::Edge> edges, TStates frame_length,
                        double tstates_per_sample, std::vector<float>& samples) {
    constexpr double steady_follow = 0.002; // a high-pass filter at about 15 Hz
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const u64 end = i + 1 < edges.size() ? edges[i + 1].frame_tstate : frame_length.count;
        double left = static_cast<double>(end - edges[i].frame_tstate) / tstates_per_sample;
        while (filled_ + left >= 1) {
            const double mean = sum_ + (1 - filled_) * edges[i].level;
            steady_ += (mean - steady_) * steady_follow;
            samples.push_back(static_cast<float>(mean - steady_));
            left -= 1 - filled_;
            filled_ = sum_ = 0;
        }
        filled_ += left;
        sum_ += left * edges[i].level;
    }
}

} // namespace acolyte::spectrum
