// Shows who last wrote a byte and where its value came from, with a way back to each moment.
#pragma once

#include "debug/engine/write_search.hpp"
#include "desktop/debugger/address_box.hpp"
#include "desktop/debugger/debug_panel.hpp"

namespace acolyte::desktop {

class WhoWrotePanel final : public DebugPanel {
public:
    using DebugPanel::DebugPanel;

    /// Starts a search, which goes on a little in each `draw`.
    void ask(const debug::Location& location);
    void draw() override;

private:
    void advance_search();
    void draw_finding(const debug::Finding& finding);

    AddressBox address_box_;
    std::optional<debug::WriteSearch> search_;
    bool searching_ = false;
};

} // namespace acolyte::desktop
