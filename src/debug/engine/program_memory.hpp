// Memory as a program will see it.
//
// That is usually what the Z80 sees. But the editor of Sinclair's and Amstrad's 128 BASIC keeps its
// workspace, bank 7, at C000, and puts bank 0 back before it runs a line. So while the editor waits
// for a key, a program's address from C000 up is in a bank that is not paged in.
#pragma once

#include "acolyte/debug/location.hpp"

#include <vector>

namespace acolyte::debug {

enum class Editor128 {
    absent,  ///< The editor does not have its workspace paged in.
    waiting, ///< It waits for a key, at the menu or in BASIC, or takes an interrupt meanwhile.
    working, ///< It is somewhere else in its own code.
};

Editor128 editor_128_state(const machine::Machine& machine);

/// Returns where BASIC has a location once the editor has put its workspace away. Only a plain
/// address from C000 up is changed, to one in bank 0.
Location in_basic_memory(const Location& location);

/// Returns the location that the user means: `in_basic_memory` while the editor waits, and
/// otherwise the location itself. Somebody who has stopped in the editor's code wants its memory.
Location in_program_memory(const Location& location, const machine::Machine& machine);

/// Returns the events that write bytes to BASIC's memory while the editor has its workspace paged.
std::vector<machine::Poke> pokes_to_basic_memory(u16 address, ByteView bytes);

/// Returns a copy of the machine for an expression to read, which has `in_program_memory` at every
/// address. Returns nothing if the machine itself will do.
std::optional<machine::Machine> with_program_memory(const machine::Machine& machine);

} // namespace acolyte::debug
