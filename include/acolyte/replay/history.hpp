// A machine's past, as a copy of it every second and the events between. Any moment in it is
// reached by taking the copy before and running again, which determinism makes exact.
#pragma once

#include "acolyte/replay/frozen_machine.hpp"

#include <deque>

namespace acolyte::replay {

class History {
public:
    static constexpr u64 frames_between_copies = 50;
    /// Eleven minutes.
    static constexpr std::size_t most_copies = 660;

    explicit History(const machine::Machine& start);

    /// The earliest moment that is still held.
    TStates start() const { return copies_.front().machine.now(); }
    /// The time of the latest copy before `time`, or the start.
    TStates copy_before(TStates time) const;

    // These take what happens at the end of the history.
    void add_event(machine::TimedEvent event);
    void add_frame(const machine::Machine& machine);
    /// Makes `time` the end.
    void forget_after(TStates time);

    /// The machine at the first instruction boundary at or after `time`, and after any events
    /// there.
    machine::Machine at(TStates time) const;
    /// Runs a machine from the past on to `time`, with the events on the way. False if the hooks
    /// stopped it.
    bool run(machine::Machine& machine, TStates time, machine::Hooks* hooks = nullptr) const;

private:
    struct Copy {
        FrozenMachine machine;
        u64 next_event; ///< Counted from the first event ever.
    };

    const Copy& latest_copy(TStates time) const;

    std::deque<Copy> copies_;
    std::deque<machine::TimedEvent> events_;
    u64 events_dropped_ = 0;
};

} // namespace acolyte::replay
