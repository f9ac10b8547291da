// The desktop front end as a whole. It owns the parts, connects them, and runs the main loop: take
// the events, run the machine, draw a frame. Everything happens on one thread.
#pragma once

#include "desktop/input/event_router.hpp"
#include "desktop/shell/preferences_store.hpp"
#include "desktop/widgets/widget_probe.hpp"

namespace acolyte::desktop {

class App {
public:
    /// Opens the window. `preferences` is empty if their file could not be read. `stereo`, from the
    /// command line, overrides the preference. Others may add to `messages` while the app runs.
    App(session::Session& session, const std::optional<Preferences>& preferences,
        std::optional<sound::Stereo> stereo, MessageQueue& messages);

    /// Reports the firmware that was imported before the window opened. `requested` came from files
    /// that hold only firmware, and `incidental` from files that were opened to be run.
    void show_imported(const media::FirmwareImport& requested,
                       const std::vector<media::ImportedFirmware>& incidental);
    /// Loads a POK file that the command line has named. A bad file is an Error.
    void load_cheats(const media::Path& path) { panels_.cheats.load(path); }
    /// Returns when the user has quit and the disks are saved.
    void run();

private:
    void apply_preferences();
    void advance_machine();
    void draw();
    void finish_disk_work_unless_paused();
    /// Returns false if the window has to stay open.
    bool try_to_quit();

    // Each part refers only to those above it.
    session::Session& session_;
    MessageQueue& messages_;
    PreferencesStore preferences_;
    Window window_{preferences_.current()};
    WidgetProbe probe_;
    HostKeyboard keyboard_;
    Joysticks joysticks_;
    JoystickKeyChooser key_chooser_;
    DebugControl control_{session_};
    Runner runner_{control_, preferences_.current(), keyboard_, joysticks_};
    Dialogs dialogs_{messages_, [this] { finish_disk_work_unless_paused(); }};
    Panels panels_{session_, preferences_.current(), keyboard_, dialogs_};
    Workspace workspace_{window_,  control_,    runner_, panels_, preferences_.current(),
                         dialogs_, key_chooser_};
    Actions actions_{control_, runner_, workspace_, panels_, preferences_.current(), dialogs_};
    MenuContext parts_{
        session_, actions_,    control_, runner_, workspace_, panels_, preferences_.current(),
        dialogs_, key_chooser_};
    MenuBar menu_bar_{parts_};
    EventRouter events_{window_, parts_, menu_bar_, dialogs_, keyboard_, joysticks_};
    bool warned_of_unsaved_disks_ = false;
};

} // namespace acolyte::desktop
