// Reads an address or a line number that the user has typed where no machine is running.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/debug/expression.hpp"

namespace acolyte::debug {

/// Evaluates an expression such as 32768 or $8000. Throws an Error that starts with `name` unless
/// it gives a number from 0 to 65535.
inline u16 evaluate_word(const std::string& name, const std::string& text) {
    const auto value = with_error_context(name, [&] {
        // An expression needs a machine to take registers from, so it gets a blank one.
        return evaluate(text,
                        machine::Machine::blank(spectrum::Model::zx48k, mgt::Interface::none));
    });
    if (value < 0 || value > 0xFFFF)
        throw Error(name + " is from 0 to 65535, not " + text);
    return static_cast<u16>(value);
}

} // namespace acolyte::debug
