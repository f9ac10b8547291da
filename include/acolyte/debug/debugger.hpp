// The debugger's engine, which the script commands, the window's panels and the Debug Adapter
// Protocol all share. It runs a session forwards and backwards, and stops it at breakpoints.
//
//     Debugger debugger(session);
//     debugger.attach();
//     debugger.aim_at_command_code();
//     std::optional<Stop> stop;
//     for (int frame = 0; frame < 500 && !stop; ++frame)
//         stop = debugger.run_frame();
//
// The debugger only watches the machine, so a run has the same hash with it as without it.
#pragma once

#include "acolyte/debug/breakpoints.hpp"
#include "acolyte/debug/instruction_trace.hpp"
#include "acolyte/debug/tracer.hpp"
#include "acolyte/session/session.hpp"

#include <functional>

namespace acolyte::debug {

/// Why the machine stopped. Both fields are empty if it simply reached its goal.
struct Stop {
    /// The number of the breakpoint that was hit, if one was.
    std::optional<int> breakpoint{};
    /// Words that complete "stopped by ...", such as "the start of the history".
    std::string reason{};
};

class Debugger {
public:
    /// The session must outlive the debugger.
    explicit Debugger(session::Session& session) : session_(session) {}
    /// `notify` is told when a breakpoint's condition cannot be evaluated.
    Debugger(session::Session& session, session::Session::Notify notify)
        : session_(session), notify_(std::move(notify)) {}

    /// Starts keeping history, tracing command codes and checking breakpoints. Until then a run
    /// costs nothing extra. Stepping, setting a goal and going back attach the debugger themselves.
    void attach();

    session::Session& session() const { return session_; }
    Breakpoints& breakpoints() { return breakpoints_; }
    /// Returns the symbols, which include the built-in names for the session's present machine.
    Symbols& symbols();
    /// Returns the tracer, which has seen every command code up to the present.
    const Tracer& tracer();
    /// While this is set, every instruction that runs forwards is written to it.
    std::optional<InstructionTrace> instruction_trace;
    /// If this is true, a recording that is being played stops at the end of the first frame that
    /// differs from what was recorded.
    bool stop_at_difference = true;

    /// Runs to the end of the frame and returns nothing, unless a breakpoint, the goal or a
    /// difference from the recording stops the machine first.
    std::optional<Stop> run_frame();
    /// Runs one instruction, or takes one interrupt, and cancels the goal. Returns a Stop only for
    /// a breakpoint or a difference from the recording.
    std::optional<Stop> step();
    /// A run checks the breakpoints after each instruction, and so passes over one at which it
    /// starts. This checks them, and counts their hits, for a machine that has been put where it is
    /// by a snapshot or an edit.
    std::optional<Stop> check_breakpoints_here();

    // The `aim` functions run nothing. Each sets a goal, at which a later `run_frame` stops, so
    // that a front end can run to it at its own pace. There is one goal at a time, and any stop
    // cancels it.

    /// Steps over: the goal is the end of the next instruction and of whatever it calls.
    void aim_over();
    /// Steps out: the goal is the return from the present routine or command code.
    void aim_out();
    /// Sets the goal to the moment before the instruction at `location` runs.
    void aim_at(const Location& location);
    /// Sets the goal to the RST 8 of the next command code.
    void aim_at_command_code();
    /// Sets the goal to the first instruction of the next routine in RAM that BASIC's USR calls.
    void aim_at_usr_code();
    /// Cancels the goal.
    void aim_nowhere() { goal_ = {}; }

    /// Goes back by this many instructions or interrupts. Returns how many it undid, which is
    /// fewer if it reached the start of the history.
    u64 back(u64 steps);
    /// Goes back to the latest moment at which a breakpoint would have stopped the machine, or to
    /// the start of the history if there is no such moment.
    Stop reverse_continue();
    /// Goes to the first instruction at or after `time`, which must be within the history.
    void go_to(TStates time);

    /// Returns one line that says why the machine stopped, where it is, and what it runs next.
    std::string describe(const Stop& stop);
    /// Returns PC, followed by the addresses of the calls that are in progress, innermost first.
    /// They are guessed from the stack, so some may come from data that looks like a return
    /// address.
    std::vector<u16> callers();

private:
    class RunHooks;
    friend class BreakpointSearch;

    /// The place at which a run should stop. There is no goal while `reached` is empty.
    struct Goal {
        /// The addresses at which `reached` must be asked, unless `every_step` is true.
        std::vector<u16> addresses{};
        bool every_step = false;
        std::function<bool(const machine::Machine&)> reached{};
    };

    /// Discards what no longer applies, if the session has changed its machine or left a future
    /// since the last call.
    void sync_with_session();
    /// Gives the symbols the built-in names of the session's machine, if they lack them.
    void update_symbols();
    /// Shows the tracer the present moment, which an edit or a run without hooks may have changed.
    void update_tracer();
    /// Tells the user of the conditions that have begun to fail.
    void report_condition_errors();
    /// Runs as `run_frame` does, to the first instruction at or after `time`.
    std::optional<Stop> run_until(TStates time);
    /// The same, but a difference from the recording does not stop it.
    std::optional<Stop> run_to_breakpoint_or_goal(TStates time);

    session::Session& session_;
    session::Session::Notify notify_;
    Breakpoints breakpoints_;
    Symbols symbols_;
    Tracer tracer_;
    Goal goal_;
    // The session's counters as `sync_with_session` last saw them.
    std::optional<u64> seen_machine_number_;
    u64 seen_branches_ = 0;
    bool symbols_are_current_ = false;
    /// Where the run loop must call the hooks. It is kept between runs because of its size.
    machine::AddressSet guarded_addresses_{};
};

} // namespace acolyte::debug
