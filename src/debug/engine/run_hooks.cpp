#include "debug/engine/run_hooks.hpp"

#include "debug/dos/disk_controller.hpp"

#include <fmt/core.h>

namespace acolyte::debug {

using machine::Access;
using machine::Machine;

Stop stop_by(const Breakpoint& point) {
    return {point.id, fmt::format("breakpoint {} ({})", point.id, point.describe())};
}

Debugger::RunHooks::RunHooks(Debugger& debugger, const Machine& machine,
                             std::optional<TStates> search_before)
    : debugger_(debugger), machine_(machine), search_before_(search_before),
      watch_memory_(debugger.breakpoints_.watch_memory()) {
    step_.was_shadow = machine.shadow();
    mark_guarded_addresses();
    if (debugger.instruction_trace && !search_before) {
        instruction_trace_ = &*debugger.instruction_trace;
        instruction_trace_->before_step(machine);
    }
}

void Debugger::RunHooks::mark_guarded_addresses() {
    machine::AddressSet& guarded = debugger_.guarded_addresses_;
    // An address that is no longer wanted costs only a needless check. That is cheaper than
    // clearing the whole set before every run.
    constexpr u64 frames_between_clearings = 16;
    if (machine_.frame() % frames_between_clearings == 0)
        guarded.fill(false);
    debugger_.breakpoints_.mark_addresses(guarded);
    for (const u16 address : debugger_.goal_.addresses)
        guarded[address] = true;
    for (const u16 address : debugger_.tracer_.addresses())
        guarded[address] = true;
}

const machine::AddressSet* Debugger::RunHooks::addresses() const {
    const bool needs_every_step =
        watch_memory_ || debugger_.goal_.every_step || instruction_trace_ != nullptr;
    return needs_every_step ? nullptr : &debugger_.guarded_addresses_;
}

bool Debugger::RunHooks::on_access(const Access& access) {
    const bool is_port = access.kind == Access::Kind::in || access.kind == Access::Kind::out;
    const bool is_command = is_controller_command(access, machine_);
    const bool watched = is_port ? debugger_.breakpoints_.watch_port(access) : watch_memory_;
    if (is_command)
        step_.controller_command = access.value;
    if (watched)
        step_.accesses.push_back(access);
    return is_command || watched;
}

bool Debugger::RunHooks::stop_after_step(const Machine& machine) {
    const bool searching = search_before_.has_value();
    if (instruction_trace_ != nullptr) {
        instruction_trace_->after_step();
        instruction_trace_->before_step(machine);
    }
    // The tracer saw the past when it was the present, and must not see it twice.
    if (!searching && !debugger_.session_.in_the_past()) {
        debugger_.tracer_.observe(machine, step_.controller_command);
        // If a call has just begun, the run must also pause where that call returns.
        debugger_.guarded_addresses_[debugger_.tracer_.addresses().back()] = true;
    }
    const Breakpoint* hit =
        debugger_.breakpoints_.check(step_, machine, debugger_.symbols_, /*count_hits=*/!searching);
    step_.accesses.clear();
    step_.controller_command.reset();
    step_.was_shadow = machine.shadow();

    if (searching && machine.now() >= *search_before_)
        return false;
    if (hit != nullptr)
        stop = stop_by(*hit);
    else if (debugger_.goal_.reached && debugger_.goal_.reached(machine))
        stop = Stop{};
    else
        return false;
    stop_time = machine.now();
    return !searching;
}

} // namespace acolyte::debug
