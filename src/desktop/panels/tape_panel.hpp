// The tape deck: its buttons, the tape's blocks, and the file that SAVE adds to. The Spectrum keeps
// the keyboard while the panel is open.
#pragma once

#include "acolyte/session/session.hpp"
#include "desktop/dialogs/prompter.hpp"

namespace acolyte::desktop {

class TapePanel {
public:
    TapePanel(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    bool open = false;

    void draw();

private:
    void draw_buttons();
    void draw_blocks();
    void draw_output_file();

    session::Session& session_;
    Prompter& prompter_;
};

} // namespace acolyte::desktop
