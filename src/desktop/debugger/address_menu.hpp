// The context menu for a line of code or a byte of memory. All the debugger's panels share one.
#pragma once

#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

#include <string>

namespace acolyte::desktop {

class AddressMenu final : public DebugPanel {
public:
    enum class Subject { code, memory };

    AddressMenu(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    /// The menu appears at the next `draw`, for the byte that is at `location` now.
    void open(Subject subject, const debug::Location& location);
    void draw() override;
    bool editing() const override { return shown_; }

private:
    // `view` is the machine with the location's bank paged in.
    void draw_code_items(const machine::Machine& view);
    void draw_memory_items(const machine::Machine& view);
    /// Draws the item that sets or removes a breakpoint, and returns the one that is set, or null.
    const debug::Breakpoint* draw_toggle(const char* label, debug::Breakpoint::Kind kind,
                                         const char* command, const machine::Machine& view);
    /// Draws the items that disable `point` and give it a condition. If it is null, a condition
    /// makes a new breakpoint with `command`.
    void draw_breakpoint_options(const debug::Breakpoint* point, const char* command);
    void set_condition(const debug::Breakpoint* point, const char* command);

    PanelLinks& links_;
    Subject subject_ = Subject::code;
    debug::Location location_;
    u64 machine_number_ = 0; ///< Another machine may not have the location's bank.
    bool opening_ = false;
    bool shown_ = false;
    std::string condition_;
    std::string condition_error_;
};

} // namespace acolyte::desktop
