// A hex editor for the 64 KiB that the Z80 sees, or for any one bank. Each byte that is typed
// becomes a `poke` command.
#pragma once

#include "desktop/debugger/address_box.hpp"
#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"
#include "desktop/input/hex_editor.hpp"

namespace acolyte::desktop {

class MemoryPanel final : public DebugPanel {
public:
    MemoryPanel(DebugControl& control, PanelLinks& links) : DebugPanel(control), links_(links) {}

    void draw() override;
    bool editing() const override { return hex_.selected().has_value(); }

    /// Scrolls to a location and marks it. Its bank is chosen unless the Z80 sees it already.
    void show(const debug::Location& location);

private:
    void draw_heading();
    void choose_bank(const debug::Location& start);
    void draw_rows();
    // `view` is the machine with the bank paged in. Offsets count from the start of the bank.
    void draw_row(std::size_t first_offset, const machine::Machine& view);
    void draw_byte(std::size_t offset, u8 value, const machine::Machine& view);

    PanelLinks& links_;
    AddressBox address_box_;
    HexEditor hex_;
    debug::Location start_; ///< The start of the bank on show, or plain address 0 for all memory.
    std::size_t row_size_ = 0;
    std::size_t top_offset_ = 0;
    std::optional<std::size_t> marked_;
    std::optional<std::size_t> scroll_to_ = 0x5C00; ///< At first it shows the system variables.
};

} // namespace acolyte::desktop
