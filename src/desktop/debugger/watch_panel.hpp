// Expressions whose values are shown as the machine runs and steps.
#pragma once

#include "desktop/debugger/debug_panel.hpp"

#include <map>
#include <string>
#include <vector>

namespace acolyte::desktop {

/// Returns the value of an expression in hex and decimal. For an address with a bank, such as
/// `ram3:$C000`, it returns the byte and the word there. Throws an Error if there is no value.
std::string watched_value(const std::string& watch, debug::Debugger& debugger);

class WatchPanel final : public DebugPanel {
public:
    /// The panel changes `watches`, which must outlive it.
    WatchPanel(DebugControl& control, std::vector<std::string>& watches)
        : DebugPanel(control), watches_(watches) {}

    void draw() override;
    /// Adds a watch, unless it is there already.
    void add(const std::string& watch);

private:
    /// Returns true if the user asks to remove the watch.
    bool draw_watch(std::string& watch);

    std::vector<std::string>& watches_;
    std::string typed_;
    std::optional<TStates> drawn_at_; ///< The machine's time when the panel was last drawn.
    // These hold each watch's value now, and before the machine last moved.
    std::map<std::string, std::string> current_;
    std::map<std::string, std::string> previous_;
};

} // namespace acolyte::desktop
