// Carries out what the user can ask for in more than one way: by a menu, a key or a dropped file.
#pragma once

#include "desktop/input/shortcuts.hpp"
#include "desktop/shell/workspace.hpp"

#include <utility>

namespace acolyte::desktop {

class Actions {
public:
    Actions(DebugControl& control, Workspace& workspace, Panels& panels, Preferences& preferences,
            Dialogs& dialogs);

    /// A failure is shown as a message.
    void perform(Action action);
    /// Runs a file, or imports it if it holds only firmware. A failure is shown as a message.
    void open(const media::InspectedFile& file);
    void open(const media::Path& path) { open(media::InspectedFile(path)); }

    /// Calls an action that takes the disks out of `drives`, once the user has said what is to
    /// become of their unsaved work. It may be called in a later frame, or never.
    void change_disks(DriveSet drives, const std::function<void()>& action) {
        panels_.disks.after_saving(drives, action);
    }

    /// Asks about unsaved work first. A second request, as from a desktop that is shutting down,
    /// does not wait for the answer: unsaved disks then go to new images.
    void request_quit();
    /// Returns true once when the window should close.
    bool take_quit_request() { return std::exchange(quit_requested_, false); }

private:
    void run(const media::InspectedFile& file);
    void quick_save();
    void quick_load();
    void save_screenshot();
    void paste();

    session::Session& session_;
    DebugControl& control_;
    Workspace& workspace_;
    Panels& panels_;
    Preferences& preferences_;
    Dialogs& dialogs_;
    bool quit_requested_ = false;
};

} // namespace acolyte::desktop
