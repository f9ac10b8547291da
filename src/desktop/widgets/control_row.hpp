// Draws buttons and the like side by side, and starts a new line where the next would not fit.
// With a `FocusRing`, each can also be reached and pressed from the keyboard.
#pragma once

#include "desktop/widgets/focus_ring.hpp"

namespace acolyte::desktop {

class ControlRow {
public:
    ControlRow() = default;
    explicit ControlRow(FocusRing& ring) : ring_(&ring) {}

    // These return true if the control is pressed.
    bool button(const char* label, bool enabled = true);
    bool checkbox(const char* label, bool& ticked, bool enabled = true);
    bool radio(const char* label, bool selected);

    /// Moves to where an item of this width goes. The functions above do so themselves.
    void place(float width);

private:
    bool pressed_by_key(const char* label, bool enabled) const;

    FocusRing* ring_ = nullptr;
    bool empty_ = true;
};

} // namespace acolyte::desktop
