// The debugger's buttons for running and stepping.
#pragma once

#include "desktop/debugger/code_panel.hpp"

namespace acolyte::desktop {

class Toolbar final : public DebugPanel {
public:
    /// "To cursor" runs to the line that is selected in `code`.
    Toolbar(DebugControl& control, const CodePanel& code) : DebugPanel(control), code_(code) {}

    /// Buttons that do not fit go on to another line.
    void draw() override;

private:
    const CodePanel& code_;
};

} // namespace acolyte::desktop
