// The keyboard focus of a dialog or a panel, which Tab and Shift+Tab move round its controls.
//
//     ring.begin_frame(true);
//     ControlRow row(ring);
//     if (row.button("Save"))      // A click, or Enter or Space while the button has the focus.
//         save();
//     if (ring.stop("List"))       // Any other widget reads the keys itself.
//         move_in_list();
#pragma once

#include <string>
#include <vector>

namespace acolyte::desktop {

class FocusRing {
public:
    /// `home` names the stop that has the focus at first, and whenever the focused one disappears.
    explicit FocusRing(std::string home) : home_(home), focused_(std::move(home)) {}

    /// Call this before the stops of each frame. While the ring is not `listening`, no stop has the
    /// focus. Clear `takes_tab` if the focused widget has a use for Tab in this frame.
    void begin_frame(bool listening, bool takes_tab = true);

    /// Adds a stop, and returns true if it has the focus. Tab passes over one that is not enabled.
    bool stop(const std::string& name, bool enabled = true);
    /// Adds a stop for the button or the like that was drawn last, and returns true if a key
    /// presses it. From such a stop the left and right arrows move the focus too.
    bool press_stop(const std::string& name, bool enabled);
    /// Frames the widget that was drawn last if it is the named stop and has the focus, and gives
    /// it the focus if it is clicked.
    void mark_last_item(const std::string& name);

    void focus(std::string name) { focused_ = std::move(name); }
    void focus_home() { focused_ = home_; }
    bool has_focus(const std::string& name) const { return listening_ && focused_ == name; }
    bool listening() const { return listening_; }

private:
    struct Stop {
        std::string name;
        bool enabled;
        bool takes_arrows;
    };

    void move(std::size_t from, int step);

    std::string home_;
    std::string focused_;
    std::vector<Stop> stops_;
    bool listening_ = false;
    bool moved_ = false; ///< A key has moved the focus in this frame.
};

} // namespace acolyte::desktop
