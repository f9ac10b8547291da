// An input box for an address: bare hex, a symbol or an expression, with or without a bank.
#pragma once

#include "acolyte/debug/debugger.hpp"

#include <optional>
#include <string>

namespace acolyte::desktop {

class AddressBox {
public:
    /// Returns the location when Enter is pressed on a valid address.
    std::optional<debug::Location> draw(const char* id, debug::Debugger& debugger);
    /// Draws a line that says what was wrong with the last address, until the text is changed.
    void draw_error() const;

private:
    std::string typed_;
    std::string error_;
};

} // namespace acolyte::desktop
