// A picture of the 48K's keyboard with its keywords. Keys that are down are lit, and a click
// presses a key.
#pragma once

#include "acolyte/desktop/host_keyboard.hpp"
#include "acolyte/session/session.hpp"
#include "desktop/widgets/area.hpp"

namespace acolyte::desktop {

class KeyboardPanel {
public:
    KeyboardPanel(const session::Session& session, HostKeyboard& keyboard)
        : session_(session), keyboard_(keyboard) {}

    bool open = false;

    /// Returns the height that suits a panel of this width.
    static float height_for(float width) { return width * 0.4F; }
    /// Fills `area`, which is below the picture so that the line that is being typed stays in view.
    void draw(const Area& area);

private:
    /// A click on a shift alone latches it, or unlatches it. Any other click presses the key
    /// together with the latched shift.
    void handle_click(spectrum::Key key);

    const session::Session& session_;
    HostKeyboard& keyboard_;
    spectrum::KeySet latched_shift_;
};

} // namespace acolyte::desktop
