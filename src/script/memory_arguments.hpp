// Reads the argument that says where in memory a command works.
#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "script/arguments.hpp"

namespace acolyte::debug {

/// Takes an address, which may start with a bank such as `ram3:`. A symbol that has a bank gives
/// that bank, also with an offset as in `table+2`, unless the program sees the symbol at its
/// address anyway. Throws an Error if the machine lacks the bank.
Location take_memory_location(Arguments& arguments, Debugger& debugger);

/// Tells the user if `size` bytes at a plain address reach into the workspace of a 128 editor that
/// is not waiting, because they may have meant BASIC's memory.
void warn_of_editor_workspace(Context& context, const Location& start, std::size_t size);

} // namespace acolyte::debug
