// The expressions of script commands, which docs/scripting.md describes.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::debug {

/// Looking has no side effect. A mistake is an Error that says where it is.
std::int64_t evaluate(std::string_view expression, const machine::Machine& machine);

} // namespace acolyte::debug
