// The debugger's panels, tiled over the window with dividers that can be dragged:
//
//     toolbar, timeline and status
//     screen | code | registers and stack
//     left tabs     | right tabs
//
// In a very narrow window the screen gives way to the code.
#pragma once

#include "acolyte/desktop/layout.hpp"
#include "desktop/debugger/address_menu.hpp"
#include "desktop/debugger/registers_panel.hpp"
#include "desktop/debugger/screen_panel.hpp"
#include "desktop/debugger/stack_panel.hpp"
#include "desktop/debugger/tab_group.hpp"
#include "desktop/debugger/timeline_slider.hpp"
#include "desktop/debugger/toolbar.hpp"
#include "desktop/shell/picture_view.hpp"

namespace acolyte::desktop {

class MemoryPanel;
class WatchPanel;
class WhoWrotePanel;

class DebugView final : private PanelLinks {
public:
    /// The view changes `layout` when the user drags a divider or chooses a tab.
    DebugView(DebugControl& control, Layout& layout, PictureView& picture);

    void draw(const Area& area);
    /// Returns true while typed keys belong to a panel, and not to the Spectrum.
    bool editing() const {
        return left_tabs_.editing() || right_tabs_.editing() || menu_.editing();
    }

private:
    void show_code(const debug::Location& location) override { code_.show(location); }
    void show_memory(const debug::Location& location) override;
    void add_watch(const std::string& expression) override;
    void ask_who_wrote(const debug::Location& location) override;
    void open_code_menu(const debug::Location& instruction) override;
    void open_memory_menu(const debug::Location& byte) override;

    void draw_status();
    void draw_tiles(const Area& whole);

    DebugControl& control_;
    Layout& layout_;
    ScreenPanel screen_;
    CodePanel code_{control_, *this};
    RegistersPanel registers_{control_, *this};
    StackPanel stack_{control_, *this};
    AddressMenu menu_{control_, *this};
    Toolbar toolbar_{control_, code_};
    TimelineSlider timeline_{control_};
    TabGroup left_tabs_{control_};
    TabGroup right_tabs_{control_};
    // The tab groups own these.
    MemoryPanel* memory_ = nullptr;
    WatchPanel* watches_ = nullptr;
    WhoWrotePanel* who_wrote_ = nullptr;
};

} // namespace acolyte::desktop
