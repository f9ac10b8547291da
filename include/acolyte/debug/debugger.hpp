// The one engine behind the script commands, the window's panels and the Debug Adapter Protocol.
// It only watches: a run has the same hash with it as without.
#pragma once

#include "acolyte/debug/breakpoints.hpp"
#include "acolyte/debug/instruction_trace.hpp"
#include "acolyte/debug/tracer.hpp"
#include "acolyte/session/session.hpp"

#include <functional>

namespace acolyte::debug {

/// Why the machine stopped.
struct Stop {
    std::optional<int> breakpoint{}; ///< Empty if it got to where it was going.
    std::string reason{};            ///< Empty unless there is something to say.
};

class Debugger {
public:
    explicit Debugger(session::Session& session) : session_(session) {}

    /// Starts keeping history and tracing command codes. Until then a run costs nothing extra.
    void attach();

    session::Session& session() const { return session_; }
    Breakpoints& breakpoints() { return breakpoints_; }
    Symbols& symbols();
    const Tracer& tracer();
    /// While it is set, every instruction that is run forwards goes into it.
    std::optional<InstructionTrace> instruction_trace;
    /// A recording that is playing stops at the end of the first frame that differs.
    bool stop_at_difference = true;

    /// Runs to the end of the frame, unless a breakpoint or the goal comes first.
    std::optional<Stop> run_frame();
    /// Runs one instruction, or takes one interrupt. Gives a Stop only for a breakpoint.
    std::optional<Stop> step();

    // Goals, for `run_frame` to reach. Any stop ends the goal.
    /// After the next instruction and whatever it calls.
    void aim_over();
    /// After the return from the present routine or command code.
    void aim_out();
    void aim_at(const Location& location);
    void aim_at_command_code();
    void aim_nowhere() { goal_ = {}; }

    /// Gives how many steps it went back, which is fewer at the start of the history.
    u64 back(u64 steps);
    /// Goes back to the last moment at which a breakpoint would have stopped, or to the start.
    Stop reverse_continue();
    /// To the first instruction at or after `time`, within the history.
    void go_to(TStates time);

    /// Why, and where the machine is.
    std::string describe(const Stop& stop);
    /// PC, and then the calls that the stack seems to hold, innermost first.
    std::vector<u16> callers();

private:
    class Watcher;

    struct Goal {
        /// Where `reached` must be asked; everywhere if `every_step`.
        std::vector<u16> addresses{};
        bool every_step = false;
        std::function<bool(const machine::Machine&)> reached{};
    };

    /// Catches up with what has been done to the session from elsewhere.
    void follow_session();
    std::optional<Stop> run_until(TStates time);
    std::optional<Stop> run_watched(TStates time);

    session::Session& session_;
    Breakpoints breakpoints_;
    Symbols symbols_;
    Tracer tracer_;
    Goal goal_;
    std::optional<u64> machine_number_;
    u64 branches_ = 0;
    bool symbols_are_current_ = false;
    machine::AddressSet addresses_{};
};

} // namespace acolyte::debug
