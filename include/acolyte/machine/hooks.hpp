#pragma once

#include "acolyte/core/time.hpp"

#include <array>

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

using AddressSet = std::array<bool, 0x10000>;

/// Watches a run and cannot change it. A run without hooks uses a loop that has no trace of them.
class Hooks {
public:
    virtual ~Hooks() = default;

    /// Null to see every access and every step. Otherwise the run goes at nearly full speed, only
    /// I/O is reported, and the hooks can count on being asked only at these addresses, before an
    /// RST 8, after a change of paging, and after an access for which they gave true.
    virtual const AddressSet* addresses() const { return nullptr; }

    virtual bool on_access(const Access& /*access*/) { return false; }
    /// Asked at most once after an instruction or an interrupt. True ends the run there.
    virtual bool stop_after_step(const Machine& /*machine*/) { return false; }
};

} // namespace acolyte::machine
