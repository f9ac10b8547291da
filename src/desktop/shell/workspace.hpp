// Arranges and draws everything below the menu bar: the picture or the debugger, the panels, the
// overlays and the status bar. It also resizes the window to suit them.
#pragma once

#include "desktop/debugger/debug_view.hpp"
#include "desktop/debugger/layout_store.hpp"
#include "desktop/dialogs/dialogs.hpp"
#include "desktop/input/joystick_key_chooser.hpp"
#include "desktop/panels/panels.hpp"
#include "desktop/shell/overlays.hpp"
#include "desktop/shell/runner.hpp"
#include "desktop/shell/window.hpp"
#include "desktop/shell/window_sizer.hpp"

namespace acolyte::desktop {

class Workspace {
public:
    /// How the window is divided in one frame.
    struct Areas {
        bool has_bars;                  ///< The menu bar and the status bar are shown.
        Area picture;                   ///< The debugger takes the picture's place.
        std::optional<Area> disks{};    ///< It is on the right.
        std::optional<Area> keyboard{}; ///< It is below the picture.
    };

    Workspace(Window& window, DebugControl& control, const Runner& runner, Panels& panels,
              Preferences& preferences, Dialogs& dialogs, const JoystickKeyChooser& key_chooser);

    bool debugger_shown() const { return debugger_shown_; }
    /// Closing the debugger resumes the machine and saves the layout, which may throw an Error.
    void show_debugger(bool shown);
    /// Returns true while typed keys belong to a hex editor, and not to the Spectrum.
    bool editing() const;

    /// Brings the window's size and full-screen state up to date. Call it between frames.
    void fit_window();
    /// Notes the window's size and place in the preferences, for the next run.
    void remember_window();
    Areas lay_out() const;
    void draw(const Areas& areas);

private:
    void open_debugger();
    void close_debugger();
    /// Converts pixels at a scale of 1 to the window's own units.
    float scaled(int pixels) const { return static_cast<float>(pixels) * window_.scale(); }
    WindowSizer::Needs needs();
    std::vector<Badge> badges() const;
    void draw_overlays(const Area& area);

    Window& window_;
    DebugControl& control_;
    const Runner& runner_;
    Panels& panels_;
    Preferences& preferences_;
    Dialogs& dialogs_;
    const JoystickKeyChooser& key_chooser_;
    WindowSizer sizer_{window_.place()};
    PictureView picture_;
    LayoutStore layout_;
    DebugView debug_view_{control_, layout_.current(), picture_};
    bool debugger_shown_ = false;
};

} // namespace acolyte::desktop
