// Collects the blocks and pulses that a tape file plays, and keeps them within the limits. Each
// format's reader calls `start_block` and then `add_pulse` for each of the block's pulses.
#pragma once

#include "acolyte/spectrum/tape.hpp"

#include <optional>
#include <string>
#include <vector>

namespace acolyte::media {

/// Says how the level changes at the start of a pulse. TZX's generalised data uses these numbers.
enum class Edge : u8 { flip, none, to_low, to_high };

/// A block of bytes, which for the ROM are a flag, the data and a parity byte.
struct TapeData {
    Bytes bytes;
    bool cut = false; ///< True if the file ends before the block does.

    /// Returns true if the block is whole and its parity is right.
    bool sound() const;
};

struct PlayedTape {
    /// A block that the file holds as bytes, and not only as a signal.
    struct Stored {
        std::size_t index; ///< Its place in `tape.blocks`.
        TapeData data;
        bool has_rom_timing;
    };

    spectrum::Tape tape;
    std::vector<Stored> stored;
    std::vector<std::string> remarks;
};

/// Throws an Error if a tape that has `count` blocks may not have another.
void check_tape_block_count(std::size_t count);

class TapeBuilder {
public:
    using Then = spectrum::Pulse::Then;

    void start_block(std::string description);
    void start_data_block(ByteView data, bool has_rom_timing);
    /// Notes that the present block is cut short.
    void mark_cut();
    /// `length` is in ticks of `Pulse::clock_hz`. A pulse of no length can still set the level.
    void add_pulse(u32 length, Edge edge = Edge::flip, Then then = Then::play_on);
    /// Adds the silence that follows a block. With 0 ms there is no edge either.
    void add_pause(u16 milliseconds);
    /// Makes the deck stop after the last pulse that was added, as it does at a tape's end.
    void stop();
    /// Counts bytes that have been read or unpacked, so that a loop cannot do that for ever.
    void count_bytes(std::size_t count);
    /// Adds a line for the user. Past the first few, it only says that there are more.
    void remark(const std::string& text);

    /// Returns the number of the present block, counted from 1.
    std::size_t block_number() const { return played_.tape.blocks.size(); }
    /// Returns how many pulses so far have had any length.
    std::size_t signal_pulses() const { return signal_pulses_; }
    std::string& description(std::size_t block_number);

    PlayedTape finish() &&;

private:
    struct HeldPulse {
        u32 length;
        Edge edge;
        Then then;
    };

    void release_held_pulse();

    PlayedTape played_;
    /// The latest pulse is held back, because it changes if it turns out to be the last.
    std::optional<HeldPulse> held_;
    bool level_ = false;
    std::size_t pulses_ = 0;
    std::size_t signal_pulses_ = 0;
    std::size_t bytes_ = 0;
};

} // namespace acolyte::media
