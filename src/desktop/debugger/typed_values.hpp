// Reads what the user types in the debugger's boxes. The panels show numbers in hex with no prefix,
// so the boxes take them that way too. Each function throws an Error that says what is wrong.
#pragma once

#include "acolyte/debug/debugger.hpp"
#include "debug/engine/memory_search.hpp"

#include <string>
#include <string_view>

namespace acolyte::desktop {

/// Reads an address as a command would, with or without a bank, except that up to four hex digits
/// need no `$`. With fewer than four, a register or a symbol of that name comes first.
debug::Location parse_address(std::string_view typed, debug::Debugger& debugger);

/// Returns the arguments of `break`, with a `$` put in if they start with four hex digits.
std::string with_hex_prefix(std::string_view typed);

/// Returns the expression for a register's new value. Up to four hex digits are a number, even if
/// they spell a register's name, because the box starts with the old value in that form.
std::string register_expression(std::string_view typed);

/// Reads bytes in hex, such as `3E ?? C9` or `3e00c9`, in which `?` or `??` is any byte.
debug::BytePattern parse_hex_pattern(std::string_view typed);

} // namespace acolyte::desktop
