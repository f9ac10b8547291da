// What BASIC is waiting for, read from the registers and memory of a machine that is not disturbed.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::session {

enum class Waiting {
    no,         ///< BASIC is busy, or something else is running.
    editor_48,  ///< The editor of 48 BASIC or OpenSE, or an INPUT.
    editor_128, ///< The full-screen editor.
    menu_128,
    prompt, ///< "scroll?", "press any key" or PAUSE 0.
};

Waiting basic_waiting(const machine::Machine& machine);

/// True at the 128K's menu if ENTER would start its editor.
bool menu_is_on_basic(const machine::Machine& machine);

/// True if a waiting editor holds text that has not been accepted.
bool editor_has_text(const machine::Machine& machine, Waiting editor);

/// True if BASIC has taken the last key and would see `keys` as a new press. It debounces two keys
/// at a time, each until five frames after its release.
bool ready_for_keys(const machine::Machine& machine, spectrum::KeySet keys);

} // namespace acolyte::session
