// The expressions of script commands, which docs/scripting.md describes.
#pragma once

#include "acolyte/debug/symbols.hpp"

namespace acolyte::debug {

/// Looking has no side effect. A mistake is an Error that says where it is.
std::int64_t evaluate(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols = nullptr);

/// Throws the Error that `evaluate` would whatever the values are.
void check_expression(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols);

} // namespace acolyte::debug
