// Enters a line of BASIC in whichever editor is running, a key a frame.
//
// Keys are handed over as the ROM's interrupt routine would, through LAST_K. That skips debouncing
// and the 48K's keyword modes, and everything after it is the editor's own work.
#pragma once

#include "acolyte/session/basic_status.hpp"

namespace acolyte::session {

class Typist {
public:
    enum class Stage : u8 { idle, waiting_for_editor, typing };

    /// Starts a line, which is UTF-8 with its keywords spelled out. A character that cannot be
    /// typed is an Error.
    void begin(std::string_view line);
    /// Has the line typed in 48 BASIC with the paging unlocked, by entering USR 0 before it.
    void leave_128_basic_first();
    Stage stage() const { return stage_; }

    /// Returns the key code to hand over in this frame, if any. Call it once a frame.
    std::optional<u8> next_key(const machine::Machine& machine, bool sinclair_basic);

    void visit(StateVisitor& visitor);

private:
    std::optional<u8> prepare_editor(const machine::Machine& machine, Waiting waiting);

    Stage stage_ = Stage::idle;
    Bytes keys_;    ///< The keys of the line that are still to be typed.
    Bytes prelude_; ///< Keys that get the editor ready, and are typed before the line.
};

/// Returns the events that hand a key code to BASIC.
std::array<machine::Poke, 2> key_code_events(const machine::Machine& machine, u8 code);

} // namespace acolyte::session
