// Searches memory for bytes or text, and lists where they are.
#pragma once

#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

#include <string>
#include <vector>

namespace acolyte::desktop {

class SearchPanel final : public DebugPanel {
public:
    SearchPanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;

private:
    /// Returns true if the user has asked for a search.
    bool draw_heading();
    void search();
    void draw_match(const debug::Location& match);

    PanelLinks& links_;
    std::string typed_;
    bool as_text_ = false;
    bool in_all_banks_ = true;
    std::vector<debug::Location> matches_;
    u64 machine_number_ = 0; ///< Another machine may not have the banks of the matches.
    std::string summary_;
    bool failed_ = false;
};

} // namespace acolyte::desktop
