// The searches that move the debugger into the past. A machine cannot run backwards, so a search
// takes an earlier copy from the history, runs that forwards, and notes where it should stop.
//
// A search works in slices of a few milliseconds, and moves the session only in its last one, so it
// can be abandoned at any time. `advance` does one slice, and returns true after the last. It
// throws an Error if the session has moved since the search began.
#pragma once

#include "debug/engine/run_hooks.hpp"

namespace acolyte::debug {

/// The moment from which a search goes back.
class SearchOrigin {
public:
    explicit SearchOrigin(Debugger& debugger);

    TStates time() const { return time_; }
    /// Returns the history. Throws an Error if it is no longer the one that the search began in.
    const replay::History& history() const;

private:
    const session::Session& session_;
    TStates time_;
    TStates history_start_;
    u64 machine_number_;
};

/// Goes back by a number of instructions or interrupts, or to the start of the history.
class StepSearch {
public:
    StepSearch(Debugger& debugger, u64 steps);

    bool advance();
    /// Returns how many of the steps have not been found.
    u64 steps_left() const { return steps_left_; }

private:
    Debugger& debugger_;
    SearchOrigin origin_;
    TStates target_;
    u64 steps_left_;
};

/// Goes back to the latest moment at which a breakpoint would have stopped the machine, or to the
/// start of the history.
class BreakpointSearch {
public:
    explicit BreakpointSearch(Debugger& debugger);

    bool advance();
    /// Returns why the finished search stopped.
    const Stop& stop() const { return stop_; }

private:
    Debugger& debugger_;
    SearchOrigin origin_;
    // The intervals between the history's copies are searched one by one, the latest first.
    TStates interval_end_;
    std::optional<machine::Machine> past_; ///< This is empty between two intervals.
    std::optional<Debugger::RunHooks> hooks_;
    Stop stop_;
};

} // namespace acolyte::debug
