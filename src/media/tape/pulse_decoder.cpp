#include "media/tape/pulse_decoder.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

/// A block of bytes, and the pulses of the tape that hold them.
struct HeardBlock {
    std::size_t begin;
    std::size_t end;
    TapeData data;
};

/// Reads a tape as the times between its edges, which joins pulses that have the same level.
class EdgeReader {
public:
    explicit EdgeReader(std::span<const spectrum::Pulse> pulses) : pulses_(pulses) {}

    bool at_end() const { return position_ == pulses_.size(); }
    std::size_t position() const { return position_; }

    /// Returns the time to the next edge. At the end of the tape that is very long.
    u64 next() {
        if (at_end())
            return spectrum::Pulse::longest;
        const bool level = pulses_[position_].level();
        u64 length = 0;
        while (!at_end() && pulses_[position_].level() == level)
            length += pulses_[position_++].length();
        return length;
    }

private:
    std::span<const spectrum::Pulse> pulses_;
    std::size_t position_ = 0;
};

bool within_a_fifth(u64 length, u64 usual) {
    return 5 * length >= 4 * usual && 5 * length <= 6 * usual;
}

/// Reads on to the end of the next pilot tone and its sync pulses, and returns the length of the
/// tone's waves. A wave is two pulses, which a recording may have made unequal.
std::optional<u64> find_pilot_and_sync(EdgeReader& reader) {
    constexpr u64 shortest_pilot = 64;
    u64 waves = 0;
    u64 sum = 0;
    for (u64 previous = 0; !reader.at_end();) {
        const u64 pulse = reader.next();
        const u64 usual = waves == 0 ? 0 : sum / waves;
        // The ROM's first sync pulse is 0.15 of a wave, and a pilot's pulse is 0.5.
        if (waves >= shortest_pilot && 3 * pulse < usual) {
            reader.next();
            return usual;
        }
        if (!within_a_fifth(previous + pulse, usual))
            waves = sum = 0;
        ++waves;
        sum += previous + pulse;
        previous = pulse;
    }
    return std::nullopt;
}

/// Returns the length of each bit's wave, up to a silence or the next pilot tone.
std::vector<u32> read_bit_waves(EdgeReader& reader, u64 pilot_wave) {
    // The ROM's wave for a 1 is 0.79 of the pilot's.
    const u64 longest = std::min<u64>(pilot_wave * 9 / 10, spectrum::Pulse::longest);
    std::vector<u32> waves;
    for (;;) {
        EdgeReader ahead = reader;
        const u64 first = ahead.next();
        const EdgeReader half_way = ahead;
        const u64 second = ahead.next();
        if (first + second > longest) {
            // No edge need end a block's last pulse, which then runs on into what follows.
            if (waves.size() % 8 == 7 && 2 * first <= longest) {
                waves.push_back(2 * first);
                reader = half_way;
            }
            return waves;
        }
        waves.push_back(first + second);
        reader = ahead;
    }
}

/// Returns the length between a 0 and a 1. The block's start is tried first, because noise may
/// follow its end. If all the bits are the same, the ROM's proportions decide.
u64 bit_threshold(std::span<const u32> waves, u64 pilot_wave) {
    for (const std::size_t count : {std::min<std::size_t>(waves.size(), 128), waves.size()}) {
        const auto [shortest, longest] = std::ranges::minmax(waves.first(count));
        if (u64{longest} * 10 > u64{shortest} * 14)
            return (u64{shortest} + longest) / 2;
    }
    return pilot_wave * 59 / 100;
}

std::vector<HeardBlock> hear_blocks(const spectrum::Tape& tape) {
    std::vector<HeardBlock> blocks;
    EdgeReader reader(tape.pulses);
    while (const auto pilot_wave = find_pilot_and_sync(reader)) {
        const std::size_t begin = reader.position();
        std::vector<u32> waves = read_bit_waves(reader, *pilot_wave);
        waves.resize(waves.size() / 8 * 8);
        if (waves.empty())
            continue;
        const u64 threshold = bit_threshold(waves, *pilot_wave);
        Bytes bytes(waves.size() / 8);
        for (std::size_t i = 0; i < waves.size(); ++i)
            bytes[i / 8] |= waves[i] > threshold ? 0x80 >> i % 8 : 0;
        check_tape_block_count(blocks.size());
        blocks.push_back({begin, reader.position(), {std::move(bytes)}});
    }
    return blocks;
}

std::vector<HeardBlock> stored_blocks(const PlayedTape& played) {
    const spectrum::Tape& tape = played.tape;
    std::vector<HeardBlock> blocks;
    for (const PlayedTape::Stored& block : played.stored)
        blocks.push_back({tape.blocks[block.index].first_pulse,
                          block.index + 1 < tape.blocks.size()
                              ? tape.blocks[block.index + 1].first_pulse
                              : tape.pulses.size(),
                          block.data});
    return blocks;
}

/// Stored bytes are exact, so they are preferred. But a file may store one block of the signal in
/// pieces, and then only what is heard is whole.
std::vector<HeardBlock> join_heard_and_stored(const std::vector<HeardBlock>& heard,
                                              const std::vector<HeardBlock>& stored) {
    std::vector<HeardBlock> blocks;
    auto next = stored.begin();
    for (const HeardBlock& block : heard) {
        for (; next != stored.end() && next->end <= block.begin; ++next)
            blocks.push_back(*next);
        auto after = next;
        std::size_t stored_size = 0;
        bool all_sound = true;
        for (; after != stored.end() && after->begin < block.end; ++after) {
            stored_size += after->data.bytes.size();
            all_sound = all_sound && after->data.sound();
        }
        const bool joins_pieces =
            block.data.sound() &&
            (block.data.bytes.size() > stored_size ||
             (after - next > 1 && !all_sound && block.data.bytes.size() == stored_size));
        if (after == next || joins_pieces) {
            blocks.push_back(block);
            next = after;
        }
    }
    std::copy(next, stored.end(), std::back_inserter(blocks));
    return blocks;
}

/// Returns true if the pulses vary too much to be only tones, sync pulses and silence.
bool might_hold_data(std::span<const spectrum::Pulse> pulses) {
    constexpr int most_changes = 24;
    int changes = 0;
    EdgeReader reader(pulses);
    for (u64 usual = 0; !reader.at_end() && changes <= most_changes;) {
        const u64 first = reader.next();
        const u64 wave = first + reader.next();
        if (!within_a_fifth(wave, usual)) {
            ++changes;
            usual = wave;
        }
    }
    return changes > most_changes;
}

} // namespace

std::vector<TapeData> decode_pulses(const PlayedTape& played, std::vector<std::string>& remarks) {
    const std::span<const spectrum::Pulse> pulses = played.tape.pulses;
    std::vector<TapeData> blocks;
    std::size_t position = 0;
    const auto pass_over_until = [&](std::size_t end) {
        if (position < end && might_hold_data(pulses.subspan(position, end - position)))
            remarks.push_back(fmt::format(
                "a signal {} is left out: it is noise, or needs a loader of its own",
                blocks.empty() ? "at the start" : fmt::format("after block {}", blocks.size())));
    };
    for (HeardBlock& block :
         join_heard_and_stored(hear_blocks(played.tape), stored_blocks(played))) {
        pass_over_until(block.begin);
        position = block.end;
        blocks.push_back(std::move(block.data));
    }
    pass_over_until(pulses.size());
    return blocks;
}

} // namespace acolyte::media
