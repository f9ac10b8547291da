#pragma once

#include "acolyte/machine/machine.hpp"

#include <string>

namespace acolyte::session {

/// The 24 rows of the screen that the ULA shows, 32 characters each, in UTF-8. A cell is read
/// with the BASIC ROM's font or the one that CHARS points to, inverse too; any other is `~`.
std::vector<std::string> screen_text(const machine::Machine& machine);

/// True if the screen shows `text`, which may run on from one row into the next.
bool screen_shows(const machine::Machine& machine, std::string_view text);

} // namespace acolyte::session
