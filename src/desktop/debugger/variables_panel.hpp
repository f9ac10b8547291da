// BASIC's system variables, with their values and meanings. A click shows one in the Memory panel.
#pragma once

#include "debug/symbols/system_variables.hpp"
#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

#include <string>

namespace acolyte::desktop {

/// Returns a number of up to three bytes in hex and decimal, and a longer variable as its bytes.
std::string describe_value(const debug::SystemVariable& variable, const machine::Machine& machine);

class VariablesPanel final : public DebugPanel {
public:
    VariablesPanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;

private:
    void draw_row(const debug::SystemVariable& variable);

    PanelLinks& links_;
    std::string filter_;
};

} // namespace acolyte::desktop
