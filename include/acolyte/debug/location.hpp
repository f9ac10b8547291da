// An address, and what has to be paged in there.
#pragma once

#include "acolyte/machine/machine.hpp"

#include <string>

namespace acolyte::debug {

struct Location {
    enum class Space {
        any,
        rom,    ///< The Spectrum's ROM number `bank`.
        ram,    ///< RAM bank `bank`.
        shadow, ///< The board, whatever it holds.
        gdos_3d,
        acolyte_dos,
    };

    u16 address = 0;
    Space space = Space::any;
    u8 bank = 0;

    /// True if the Z80 finds this location at `where` now.
    bool is_at(u16 where, const machine::Machine& machine) const;
    /// As it is written in a command, such as `rom3:$0008`.
    std::string text() const;
    bool operator==(const Location&) const = default;
};

/// What is at an address now.
Location location_of(u16 address, const machine::Machine& machine);

/// True if code at `address` comes from the board: it is paged in, or the next fetch will page it
/// in.
bool in_shadow(u16 address, const machine::Machine& machine);
/// Memory as the next instruction will find it.
u8 peek_code(u16 address, const machine::Machine& machine);

/// True if the board's ROM is this build's Acolyte DOS.
bool runs_acolyte_dos(const machine::Machine& machine);

} // namespace acolyte::debug
