// Hooks that are told of the writes to one byte of RAM, while the run goes at nearly full speed.
#pragma once

#include "acolyte/machine/hooks.hpp"

namespace acolyte::machine {

/// Although these hooks name their addresses, `on_access` is also told of each write to the byte,
/// at whichever address it is paged in.
class ByteHooks : public Hooks {
public:
    /// Returns a pointer into the RAM of the running machine or of its board, or null.
    virtual const u8* watched_byte() const = 0;
};

} // namespace acolyte::machine
