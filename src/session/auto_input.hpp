// Works the machine's keyboard and tape deck for the user: it types lines, holds CAPS SHIFT for the
// DISCiPLE's button, and starts and stops the tape. It only looks at the machine and sends events,
// so the history and recordings see it as they would see a person.
#pragma once

#include "acolyte/session/paste.hpp"
#include "acolyte/session/saved_state.hpp"
#include "session/timeline.hpp"

namespace acolyte::session {

class AutoInput {
public:
    AutoInput(Timeline& timeline, Session::Notify notify)
        : timeline_(timeline), notify_(std::move(notify)) {}

    /// Sends the events that are due. It is called at the end of a frame, and not at the start of
    /// the next, so that a moment in the history has all of its events.
    void advance(bool sinclair_basic);
    /// Abandons everything that is under way, and makes the tape automatic again.
    void forget();

    /// Returns what a saved state holds: `machine`, and what is half done here.
    SavedState state_with(machine::Machine machine) const;
    /// Carries on with what was half done when `state` was saved.
    void restore(const SavedState& state);

    // The keyboard. Session has the contracts of these functions.

    void type_line(std::string_view line);
    /// Types the line that starts a program, if it is not empty, after leaving 128 BASIC if `usr0`.
    void type_first_line(std::string_view line, bool usr0);
    void paste(Paste lines);
    void stop_typing();
    Typist::Stage typing() const;
    bool pasting() const { return paste_.active(); }
    /// Returns true while typing is under way that the user would rather not wait for.
    bool worth_hurrying() const;
    void type_code(u8 code);
    void set_keys(spectrum::KeySet down);
    void press_button();
    bool button_held() const { return button_frames_ > 0; }

    // The tape deck

    void insert_tape(std::shared_ptr<const spectrum::Tape> tape);
    void play_tape(bool playing);
    void wind_tape(std::size_t block);

private:
    const machine::Machine& machine() const { return timeline_.machine(); }
    void give_typist_next_line();

    Timeline& timeline_;
    Session::Notify notify_;
    Typist typist_;
    Paste paste_;
    TapeOperator tape_operator_;
    u8 button_frames_ = 0; ///< How much longer CAPS SHIFT stays down.
};

} // namespace acolyte::session
