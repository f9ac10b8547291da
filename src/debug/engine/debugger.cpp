// The part of the Debugger that keeps up with its session and moves it forwards and back. Its other
// parts are in goals.cpp and position.cpp.
#include "acolyte/debug/debugger.hpp"

#include "acolyte/debug/verification.hpp"
#include "debug/engine/history_search.hpp"
#include "debug/engine/run_hooks.hpp"

#include <utility>

namespace acolyte::debug {
namespace {

/// Returns where the run first differed from the recording that is being played, or null if it has
/// not differed or there is no such recording.
const replay::Difference* difference_from_recording(const session::Session& session) {
    const auto* playing = session.playing();
    if (playing == nullptr || !playing->comparer.difference())
        return nullptr;
    return &*playing->comparer.difference();
}

} // namespace

void Debugger::attach() {
    session_.keep_history();
}

void Debugger::sync_with_session() {
    if (seen_machine_number_ != session_.machine_number()) {
        seen_machine_number_ = session_.machine_number();
        tracer_ = {};
        symbols_are_current_ = false;
        aim_nowhere();
    }
    if (seen_branches_ != session_.branches()) {
        seen_branches_ = session_.branches();
        tracer_.forget_after(session_.present());
    }
}

void Debugger::update_symbols() {
    sync_with_session();
    if (!std::exchange(symbols_are_current_, true))
        symbols_.use_machine(session_.machine());
}

void Debugger::update_tracer() {
    sync_with_session();
    if (session_.history() != nullptr && !session_.in_the_past())
        tracer_.observe(session_.machine());
}

Symbols& Debugger::symbols() {
    update_symbols();
    return symbols_;
}

const Tracer& Debugger::tracer() {
    update_tracer();
    return tracer_;
}

std::optional<Stop> Debugger::run_frame() {
    const machine::Machine& machine = session_.machine();
    return run_until(machine.now().next_multiple_of(machine.model().frame_length()));
}

std::optional<Stop> Debugger::step() {
    attach();
    aim_nowhere();
    return run_until(session_.machine().now() + TStates{1});
}

std::optional<Stop> Debugger::check_breakpoints_here() {
    const machine::Machine& machine = session_.machine();
    Step no_step;
    no_step.was_shadow = machine.shadow();
    const Breakpoint* hit = breakpoints_.check(no_step, machine, symbols(), /*count_hits=*/true);
    report_condition_errors();
    if (hit == nullptr)
        return std::nullopt;
    aim_nowhere();
    return stop_by(*hit);
}

void Debugger::report_condition_errors() {
    for (const std::string& message : breakpoints_.take_condition_errors())
        if (notify_)
            notify_(message);
}

std::optional<Stop> Debugger::run_until(TStates time) {
    const bool differed_before = difference_from_recording(session_) != nullptr;
    if (std::optional<Stop> stop = run_to_breakpoint_or_goal(time))
        return stop;
    const replay::Difference* difference = difference_from_recording(session_);
    if (difference == nullptr || differed_before || !stop_at_difference)
        return std::nullopt;
    aim_nowhere();
    return Stop{std::nullopt, "the recording, where " + debug::describe(*difference) + ","};
}

std::optional<Stop> Debugger::run_to_breakpoint_or_goal(TStates time) {
    const bool attached = session_.history() != nullptr;
    // A machine without a disk interface has no command codes to trace.
    const bool has_something_to_watch =
        session_.machine().board() || !breakpoints_.all().empty() || goal_.reached;
    if (!(attached && has_something_to_watch) && !instruction_trace) {
        session_.run_until(time);
        return std::nullopt;
    }
    update_tracer();
    // During a run, only the conditions of breakpoints use symbols.
    if (!breakpoints_.all().empty())
        update_symbols();
    RunHooks hooks(*this, session_.machine());
    session_.run_until(time, &hooks);
    report_condition_errors();
    if (instruction_trace)
        instruction_trace->flush();
    if (hooks.stop)
        aim_nowhere();
    return hooks.stop;
}

void Debugger::go_to(TStates time) {
    attach();
    update_tracer();
    aim_nowhere();
    session_.go_to(time);
}

u64 Debugger::back(u64 steps) {
    StepSearch search(*this, steps);
    while (!search.advance()) {
    }
    return steps - search.steps_left();
}

Stop Debugger::reverse_continue() {
    BreakpointSearch search(*this);
    while (!search.advance()) {
    }
    return search.stop();
}

} // namespace acolyte::debug
