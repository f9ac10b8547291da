// Evaluates the expressions that script commands, breakpoint conditions and recordings use, such as
// `peek(hl) == $FF && frame > 50`. docs/scripting.md describes the language.
#pragma once

#include "acolyte/debug/symbols.hpp"

namespace acolyte::debug {

/// Returns the value of an expression. Reading memory or a port has no effect on the machine.
/// Without `symbols`, the only names are the registers and the language's own. Throws an Error for
/// a division by zero, or for a mistake, and then the message says where the mistake is. The right
/// side of `&&` or `||` is only checked for mistakes if the left side decides the result.
std::int64_t evaluate(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols = nullptr);

/// Checks an expression that will be evaluated later. Throws the Error that `evaluate` would,
/// except for a division by zero, which may not happen with other values.
void check_expression(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols);

} // namespace acolyte::debug
