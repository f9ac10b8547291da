// The text that says which of a breakpoint's hits stop the machine, such as `3`, `==3` or `%2`.
#pragma once

#include "acolyte/debug/breakpoints.hpp"

namespace acolyte::debug {

/// Sets the hits at which `point` stops. The text is `>`, `>=`, `==`, `<`, `<=` or `%`, followed by
/// an expression for the count. A count alone means `>=`. Throws an Error, and changes nothing, for
/// any other text or if no hit would stop.
void set_hit_condition(Breakpoint& point, std::string_view text, const machine::Machine& machine,
                       const Symbols& symbols);

/// Returns the breakpoint's hit condition in that form, or an empty string if every hit stops.
std::string hit_condition_text(const Breakpoint& point);

} // namespace acolyte::debug
