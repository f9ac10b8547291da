// Carries out what the user can ask for in more than one way: by a menu, a key or a dropped file.
#pragma once

#include "desktop/input/shortcuts.hpp"
#include "desktop/shell/workspace.hpp"

#include <utility>

namespace acolyte::desktop {

class Actions {
public:
    Actions(DebugControl& control, Runner& runner, Workspace& workspace, Panels& panels,
            Preferences& preferences, Dialogs& dialogs);

    /// A failure is shown as a message.
    void perform(Action action);
    /// Runs a file, imports it if it holds only firmware, or lists its cheats. A failure is shown
    /// as a message.
    void open(const media::InspectedFile& file);
    void open(const media::Path& path) { open(media::InspectedFile(path)); }

    void run_demo();
    /// Switches off and on to run the disk or tape again, and remembers the mode for that file.
    void restart_in(session::StartMode mode);
    /// Switches off and on as another machine. After an Error nothing has changed.
    void restart_as(const media::MachineRequest& request);
    void choose_quick_slot(int slot);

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
    /// Calls `switch_on` in another start mode. If that throws, the earlier mode stays.
    void with_start_mode(session::StartMode mode, const std::function<void()>& switch_on);
    void change_volume(int percent);
    void quick_save();
    void quick_load();
    void save_screenshot();
    void paste();

    session::Session& session_;
    DebugControl& control_;
    Runner& runner_;
    Workspace& workspace_;
    Panels& panels_;
    Preferences& preferences_;
    Dialogs& dialogs_;
    bool quit_requested_ = false;
};

} // namespace acolyte::desktop
