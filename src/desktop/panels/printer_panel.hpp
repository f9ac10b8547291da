// What the Spectrum has printed, with buttons to save or clear it. The panel opens by itself when
// the first text is printed.
#pragma once

#include "acolyte/session/session.hpp"
#include "desktop/dialogs/prompter.hpp"

namespace acolyte::desktop {

class PrinterPanel {
public:
    PrinterPanel(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    bool open = false;

    /// Call this in every frame, also while the panel is closed.
    void draw();

private:
    void draw_buttons();
    void draw_paper() const;

    session::Session& session_;
    Prompter& prompter_;
    bool was_blank_ = true;
};

} // namespace acolyte::desktop
