#pragma once

#include "acolyte/replay/entry.hpp"

#include <deque>

namespace acolyte::replay {

/// Notes what a recording expects of a run: a checkpoint after each frame, and every command code
/// and controller command. Recording and replaying share it, however each slices the run.
class Witness final : private machine::Hooks {
public:
    /// The machine was started at `start`, and is to be watched from where it is now.
    Witness(const machine::Machine& machine, TStates start);

    /// In order of time. Whoever reads them takes them out.
    std::deque<Entry> seen;

    /// The hooks for one run of `machine`, which serve `others` too.
    machine::Hooks* watch(const machine::Machine& machine, machine::Hooks* others);
    /// An event may move the clock or the program counter.
    void after_event(const machine::Machine& machine);
    Checkpoint look(const machine::Machine& machine) { return {{}, hasher_.hashes(machine)}; }

private:
    const machine::AddressSet* addresses() const override;
    bool on_access(const machine::Access& access) override;
    bool stop_after_step(const machine::Machine& machine) override;

    Checkpointer hasher_;
    u64 frame_;
    std::optional<Command> code_; ///< What the next instruction calls.
    std::optional<u8> controller_command_;
    const machine::Machine* machine_ = nullptr;
    machine::Hooks* others_ = nullptr;
};

} // namespace acolyte::replay
