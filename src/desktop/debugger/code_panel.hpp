// The disassembly. It follows PC, and can show a bank that is not paged in. A click in the gutter,
// or a double click on a line, sets or removes a breakpoint.
#pragma once

#include "acolyte/debug/listing.hpp"
#include "desktop/debugger/address_box.hpp"
#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"

#include <tuple>

namespace acolyte::desktop {

class CodePanel final : public DebugPanel {
public:
    CodePanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;

    /// Scrolls to a location and selects its line. Its bank stays on show until the machine moves.
    void show(const debug::Location& location);
    debug::Location selected() const;

private:
    /// Returns the machine whose memory is listed, which has the chosen bank paged in.
    const machine::Machine& view() const { return with_bank_ ? *with_bank_ : machine(); }

    void draw_heading();
    void follow_pc();
    void scroll_with_wheel();
    /// Returns the address of the next instruction.
    u16 draw_instruction(u16 address);
    /// Returns true if the gutter was clicked.
    bool draw_gutter(u16 address, const debug::Breakpoint* point) const;
    void draw_line_text(const debug::ListedInstruction& line) const;
    /// Returns the address that is `count` instructions after `address`.
    u16 instruction_after(u16 address, int count) const;

    PanelLinks& links_;
    AddressBox address_box_;
    u16 top_ = 0;
    u16 selected_ = 0;
    std::optional<debug::Location> bank_; ///< This is set while a bank that is paged out is shown.
    std::optional<machine::Machine> with_bank_;
    /// The machine's number, time and PC when the panel was last drawn.
    std::optional<std::tuple<u64, TStates, u16>> drawn_at_;
};

} // namespace acolyte::desktop
