// The Z80's registers and flags. A click on a register edits it, and a click on a flag flips it.
// While the machine is paused, those that its last move changed are highlighted.
#pragma once

#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

#include <imgui.h>

namespace acolyte::desktop {

class RegistersPanel final : public DebugPanel {
public:
    RegistersPanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;

private:
    void draw_register(const z80::RegisterName& reg);
    void draw_editor(const z80::RegisterName& reg);
    void draw_flags();
    void draw_interrupt_state();
    ImU32 colour_for(unsigned value, unsigned previous_value) const;

    PanelLinks& links_;
    std::optional<TStates> drawn_at_; ///< The machine's time when the panel was last drawn.
    z80::Registers current_;
    z80::Registers previous_; ///< What was shown before the machine last moved.
    std::string_view edited_; ///< The name of the register that is being edited, if one is.
    std::string typed_;
    bool editor_needs_focus_ = false;
};

} // namespace acolyte::desktop
