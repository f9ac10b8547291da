// A machine's recent past, for rewinding and for stepping backwards.
//
// A history keeps a copy of the machine from every second, and the events between the copies. It
// reaches any moment by running on from the copy before it, which is exact because the machine is
// deterministic.
#pragma once

#include "acolyte/replay/frozen_machine.hpp"

#include <deque>

namespace acolyte::replay {

class History {
public:
    static constexpr u64 frames_between_copies = 50;
    /// This many copies cover eleven minutes.
    static constexpr std::size_t most_copies = 660;

    explicit History(const machine::Machine& start);

    /// Returns the earliest moment that is still held.
    TStates start() const { return copies_.front().machine.now(); }
    /// Returns the time of the latest copy before `time`, or `start()` if there is none.
    TStates copy_before(TStates time) const;
    /// Returns the events that are still held, in order.
    const std::deque<machine::TimedEvent>& events() const { return events_; }

    // Call these two after each event and each frame of the live machine.
    void add_event(machine::TimedEvent event);
    void add_frame(const machine::Machine& machine);
    /// Discards everything that is later than `time`.
    void forget_after(TStates time);

    /// Returns the machine as it was at the first instruction boundary at or after `time`, and
    /// after any events at that boundary.
    machine::Machine at(TStates time) const;
    /// Runs a machine from the past on to `time`, and applies the events on the way. Returns false
    /// if the hooks stopped it.
    bool run(machine::Machine& machine, TStates time, machine::Hooks* hooks = nullptr) const;

private:
    struct Copy {
        FrozenMachine machine;
        /// The index of the first event after the copy, counting dropped events too.
        u64 next_event;
    };

    const Copy& latest_copy(TStates time) const;

    std::deque<Copy> copies_;
    std::deque<machine::TimedEvent> events_;
    u64 events_dropped_ = 0;
};

} // namespace acolyte::replay
