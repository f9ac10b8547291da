// The Spectrum's picture as far as the beam has drawn it. A click asks who last wrote the byte of
// the bitmap there, or with Shift its attribute.
#pragma once

#include "desktop/debugger/debug_panel.hpp"
#include "desktop/debugger/panel_links.hpp"
#include "desktop/shell/picture_view.hpp"

namespace acolyte::desktop {

class ScreenPanel final : public DebugPanel {
public:
    ScreenPanel(DebugControl& control, PanelLinks& links, PictureView& picture)
        : DebugPanel(control), links_(links), picture_(picture) {}

    void draw() override;

private:
    PanelLinks& links_;
    PictureView& picture_;
};

} // namespace acolyte::desktop
