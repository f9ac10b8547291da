// Answers questions about what a machine is doing by running a copy of it for a little while. That
// needs no knowledge of the ROMs' addresses, so it works with every BASIC and every DOS.
#pragma once

#include "acolyte/machine/machine.hpp"

#include <optional>

namespace acolyte::session {

/// Returns true if one of BASIC's editors, or the 128K's menu, is waiting for a key.
bool editor_is_waiting(const machine::Machine& machine);

/// Returns for how many frames a typed key should be kept from a BASIC that is busy, because its
/// editor is about to come back and nothing wants a key before then. Returns nothing if a program
/// is running, which should get its keys at once.
std::optional<int> frames_until_editor(const machine::Machine& machine);

/// What the DOS is waiting for after the snapshot button has been pressed.
enum class ButtonPrompt {
    none,
    menu,           ///< One of the keys 1 to 5, or one that returns to the program.
    screen_changed, ///< Y or N, before a 128K snapshot.
};

ButtonPrompt button_prompt(const machine::Machine& machine);

} // namespace acolyte::session
