#pragma once

#include "acolyte/core/time.hpp"

namespace acolyte::machine {

class Machine;

/// One transfer on the Z80's bus.
struct Access {
    enum class Kind { fetch, read, write, in, out };

    Kind kind;
    u16 address;
    u8 value;
    TStates end; ///< When its machine cycle ended.
};

/// Watches a run and cannot change it. A run without hooks uses a loop that has no trace of them.
class Hooks {
public:
    virtual ~Hooks() = default;

    virtual void on_access(const Access& /*access*/) {}
    /// Asked after each instruction and each interrupt. True ends the run there.
    virtual bool stop_after_step(const Machine& /*machine*/) { return false; }
};

} // namespace acolyte::machine
