#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::replay {

/// A copy of a machine that shares with an earlier one the pages that have not changed since.
class FrozenMachine {
public:
    FrozenMachine(machine::Machine machine, const FrozenMachine* earlier);

    machine::Machine thaw() const;
    TStates now() const { return hollow_.now(); }
    u64 frame() const { return hollow_.frame(); }

private:
    using Pages = std::vector<std::shared_ptr<const Bytes>>;

    machine::Machine hollow_; ///< Without its large blocks.
    std::vector<Pages> blocks_;
};

} // namespace acolyte::replay
