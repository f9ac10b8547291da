// Several of the debugger's panels that share one tile, with tabs to choose between them.
#pragma once

#include "desktop/debugger/debug_panel.hpp"

#include <memory>
#include <string>
#include <vector>

namespace acolyte::desktop {

class TabGroup {
public:
    explicit TabGroup(DebugControl& control) : control_(control) {}

    /// Adds a tab after the others. The layout's file remembers the front tab by its `title`.
    /// The panel's constructor is given the control, and then `more`.
    template <class Panel, class... More>
    Panel& add(const char* title, More&... more) {
        tabs_.push_back({title, std::make_unique<Panel>(control_, more...)});
        return static_cast<Panel&>(*tabs_.back().panel);
    }

    /// Draws the tab whose title is `front`, or else the first. A click on a tab changes `front`.
    void draw(std::string& front);
    /// Returns true if any of the panels is reading typed keys.
    bool editing() const;

private:
    struct Tab {
        const char* title;
        std::unique_ptr<DebugPanel> panel;
    };

    DebugControl& control_;
    std::vector<Tab> tabs_;
};

} // namespace acolyte::desktop
