#include "media/flux/pll.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace acolyte::media::flux {

CellStream::CellStream(const FluxTrack& flux, floppy::Encoding encoding, float cell_time,
                       LoopGains gains)
    : encoding_(encoding) {
    const std::size_t turn = cells_per_turn(encoding);
    const std::size_t most_cells = 100 * turn;
    const int shortest_run = encoding == floppy::Encoding::mfm ? 2 : 1;
    const float longest_silence = static_cast<float>(turn) * cell_time;

    // The loop works with the cells in a nanosecond, so that it needs no division.
    const float usual_rate = 1 / cell_time;
    const float lowest_rate = usual_rate * 0.85F;
    const float highest_rate = usual_rate * 1.15F;
    const float rate_gain = gains.period * usual_rate;
    float rate = usual_rate;
    float elapsed = 0; // This counts cells from the middle of the last cell that had a change.
    auto next_index = flux.indexes.begin();
    std::size_t done = 0;
    for (; done < flux.intervals.size() && size_ < most_cells; ++done) {
        for (; next_index != flux.indexes.end() && *next_index <= done; ++next_index)
            indexes_.push_back(size_);
        elapsed += std::min(flux.intervals[done], longest_silence) * rate;
        // A second change within one cell is noise.
        if (elapsed < 0.5F)
            continue;
        const int run = static_cast<int>(2 * elapsed + 1) / 2;
        const float error = elapsed - static_cast<float>(run);
        // A run that the encoding never writes says nothing about the speed. The clock then drifts
        // back, so that it is ready when the damage ends.
        const bool legal = run >= shortest_run && run <= 2 * shortest_run;
        rate = legal ? std::clamp(rate - error * rate_gain, lowest_rate, highest_rate)
                     : rate + (usual_rate - rate) * 0.05F;
        elapsed = error * (1 - gains.phase);
        size_ += run;
        set(size_ - 1);
    }
    if (next_index != flux.indexes.end() && *next_index <= done)
        indexes_.push_back(size_);

    readable_ = size_;
    if (indexes_.size() > 1 && indexes_.back() == size_ && indexes_.front() < size_) {
        constexpr std::size_t longest_sector = 1100 * cells_per_byte;
        const std::size_t start = indexes_.front();
        for (std::size_t at = start; at < std::min(start + longest_sector, size_); ++at) {
            if (cells_at(at) >= 0x8000)
                set(readable_);
            ++readable_;
        }
    }
    find_marks();
}

void CellStream::set(std::size_t position) {
    // `window_at` reads one word further.
    if (position / 64 + 2 > words_.size())
        words_.resize(position / 64 + 1024);
    words_[position / 64] |= u64{1} << (63 - position % 64);
}

void CellStream::find_marks() {
    const bool mfm = encoding_ == floppy::Encoding::mfm;
    // Noise often looks like an FM mark, so the zero byte before one is required too. The mask
    // leaves out the three lowest data bits, in which the marks differ.
    const u32 mask = mfm ? 0xFFFF0000 : 0xFFFFFFEA;
    const u32 pattern = mfm ? u32{mfm_sync_cells} << 16 : 0xAAAAF56A;
    for (std::size_t start = 0; start < readable_; start += 32) {
        const u64 window = window_at(start);
        if (window == 0)
            continue;
        // Each bit stands for one of 32 positions, and stays set while the pattern matches there.
        u32 matches = 0xFFFFFFFF;
        for (int cell = 0; cell < 32 && matches != 0; ++cell) {
            const auto cells = static_cast<u32>(window >> (32 - cell));
            if (bit(mask, 31 - cell))
                matches &= bit(pattern, 31 - cell) ? cells : ~cells;
        }
        for (; matches != 0; matches ^= std::bit_floor(matches))
            marks_.push_back(start + std::countl_zero(matches) + (mfm ? 0 : cells_per_byte));
    }
}

float estimate_cell_time(const FluxTrack& flux) {
    constexpr float bin_width = 40;
    std::array<u32, 256> counts{};
    for (const float interval : flux.intervals)
        if (const float bin = interval / bin_width; bin < counts.size())
            ++counts[static_cast<std::size_t>(bin)];

    // An interval scores most if it is exactly two, three or four cells.
    float best = 2000;
    float best_score = 0;
    for (int nanoseconds = 1540; nanoseconds <= 2300; nanoseconds += 20) {
        const auto cell_time = static_cast<float>(nanoseconds);
        float score = 0;
        for (std::size_t bin = 0; bin < counts.size(); ++bin) {
            if (counts[bin] == 0)
                continue;
            const float cells = (static_cast<float>(bin) + 0.5F) * bin_width / cell_time;
            const float error = cells - std::clamp(std::round(cells), 2.0F, 4.0F);
            score += static_cast<float>(counts[bin]) * std::max(0.25F - error * error, 0.0F);
        }
        if (score > best_score) {
            best = cell_time;
            best_score = score;
        }
    }
    return best;
}

} // namespace acolyte::media::flux
