// A cassette as the pulses on it, and the deck that plays them into the EAR socket.
#pragma once

#include "acolyte/core/state.hpp"

#include <memory>

namespace acolyte::spectrum {

/// A stretch of tape at one level.
class Pulse {
public:
    /// Tape formats count in the T-states of a 48K, whatever the machine.
    static constexpr u32 clock_hz = 3'500'000;
    static constexpr u32 longest = (1U << 29) - 1;

    /// What the deck does at the pulse's end.
    enum class Then : u8 { play_on, stop, stop_if_48k };

    constexpr explicit Pulse(u32 packed = 0) : packed_(packed) {}
    constexpr Pulse(u32 length, bool level, Then then = Then::play_on)
        : packed_(length << 3 | static_cast<u32>(then) << 1 | (level ? 1 : 0)) {}

    constexpr u32 length() const { return packed_ >> 3; }
    constexpr bool level() const { return bit(packed_, 0); }
    constexpr Then then() const { return static_cast<Then>(packed_ >> 1 & 3); }
    constexpr u32 packed() const { return packed_; }

private:
    u32 packed_;
};

struct Tape {
    struct Block {
        u32 first_pulse = 0;
        std::string description; ///< May hold the tape's own bytes. Pass it through `printable`.

        void visit(StateVisitor& visitor);
    };

    std::vector<Pulse> pulses;
    std::vector<Block> blocks;

    void visit(StateVisitor& visitor);
};

class TapeDeck {
public:
    TapeDeck(u32 z80_hz, bool is_48k) : z80_hz_(z80_hz), is_48k_(is_48k) {}

    /// Null if the deck is empty. A tape never changes, so copies of a machine share it.
    const std::shared_ptr<const Tape>& tape() const { return tape_; }
    bool playing() const { return playing_; }
    bool at_end() const { return !tape_ || position_ == tape_->pulses.size(); }
    /// The number of the pulse under the head.
    u32 position() const { return position_; }
    /// The number of the block under the head; at the end, one past the last.
    std::size_t block() const;
    /// The signal, which is low while the deck stands still.
    bool level() const { return playing_ && tape_->pulses[position_].level(); }

    /// These leave the deck stopped.
    void load(std::shared_ptr<const Tape> tape);
    void wind_to(u32 pulse);

    /// The deck has been brought up to `now`.
    void set_playing(bool playing, TStates now);

    /// Catches up, and calls `on_pulse` with the time at which each pulse ends.
    template <class OnPulse>
    void run_until(TStates now, OnPulse on_pulse) {
        while (playing_ && pulse_end_ <= now) {
            const TStates end = pulse_end_;
            next_pulse();
            on_pulse(end);
        }
    }

    void visit(StateVisitor& visitor);
    /// True unless a pulse should have ended by `now`.
    bool is_at(TStates now) const { return !playing_ || pulse_end_ > now; }

private:
    void next_pulse();
    TStates length_of_pulse();

    u32 z80_hz_;
    bool is_48k_;
    std::shared_ptr<const Tape> tape_;
    u32 position_ = 0;
    bool playing_ = false;
    TStates pulse_end_;
    TStates pulse_left_; ///< While stopped; 0 for a pulse not yet begun.
    u32 remainder_ = 0;  ///< Of converting lengths, so that the tape does not drift.
};

} // namespace acolyte::spectrum
