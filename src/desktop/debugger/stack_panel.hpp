// The words at the top of the stack. One that looks like a return address is shown with the call
// before it, and a click shows that place in the disassembly.
#pragma once

#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

namespace acolyte::desktop {

class StackPanel final : public DebugPanel {
public:
    StackPanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;

private:
    PanelLinks& links_;
};

} // namespace acolyte::desktop
