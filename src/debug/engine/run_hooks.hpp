// The hooks through which the debugger watches a machine run.
#pragma once

#include "acolyte/debug/debugger.hpp"

namespace acolyte::debug {

/// Returns the Stop for a breakpoint that has been hit.
Stop stop_by(const Breakpoint& point);

/// Watches one run of one machine: it feeds the tracer and the instruction trace, and checks the
/// breakpoints and the goal. It asks for the machine's fast loop unless it must see every step.
class Debugger::RunHooks final : public machine::Hooks {
public:
    /// Without `search_before`, the run ends at the first stop. With it, the run is a search of the
    /// past: nothing is traced, the run goes on to its end, and `stop` is left holding the last
    /// stop that came before that time.
    RunHooks(Debugger& debugger, const machine::Machine& machine,
             std::optional<TStates> search_before = std::nullopt);

    const machine::AddressSet* addresses() const override;
    bool on_access(const machine::Access& access) override;
    bool stop_after_step(const machine::Machine& machine) override;

    /// The stop that the run found, if it found one, and the time of that stop.
    std::optional<Stop> stop;
    TStates stop_time;

private:
    void mark_guarded_addresses();

    Debugger& debugger_;
    const machine::Machine& machine_;
    std::optional<TStates> search_before_;
    bool watch_memory_;
    InstructionTrace* instruction_trace_ = nullptr;
    Step step_; ///< What the instruction that is running has done so far.
};

} // namespace acolyte::debug
