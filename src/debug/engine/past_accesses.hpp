// Finds out what the Z80 did in a stretch of the history, by running a copy of the machine again.
#pragma once

#include "acolyte/replay/history.hpp"
#include "debug/engine/data_flow.hpp"

namespace acolyte::debug {

/// Returns true if two locations that `pinned` gave are one byte of RAM. The second may be ROM.
bool is_same_ram(const Location& ram, const Location& other, const machine::Machine& machine);

struct PastWrite {
    enum class By { processor, edit, snapshot };

    By by = By::processor;
    /// For the processor this is the end of the machine cycle, and otherwise the event's time.
    TStates time{};
};

// A search of the history goes from one of its copies to the one before. Each of these two looks at
// the last such interval that ends at `end`, which takes a few milliseconds, and then moves `end`
// back to the interval's start.

/// Returns the interval's last write to a byte of RAM, even if that left its value the same.
std::optional<PastWrite> last_write_before(const replay::History& history, TStates& end,
                                           const Location& ram);
/// Returns the time of the last machine cycle in the interval that gave the disk controller a
/// command.
std::optional<TStates> last_disk_command_before(const replay::History& history, TStates& end);

/// Returns the steps that start from `from` on and before `to`.
std::vector<TracedStep> trace_steps(const replay::History& history, TStates from, TStates to);
/// Returns the step in which a machine cycle ended at `time`.
TracedStep step_at(const replay::History& history, TStates time);

/// Returns the time of the last event up to `time` that set the Z80's registers, or 0.
TStates registers_last_set(const replay::History& history, TStates time);
/// Returns the time of the last event up to `time` that wrote to memory, or 0.
TStates memory_last_edited(const replay::History& history, TStates time);

} // namespace acolyte::debug
