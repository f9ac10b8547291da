#include "desktop/shell/app.hpp"

#include "desktop/shell/status_bar.hpp"

#include <utility>

namespace acolyte::desktop {

App::App(session::Session& session, const std::optional<Preferences>& preferences,
         std::optional<sound::Stereo> stereo, MessageQueue& messages)
    : session_(session), messages_(messages), preferences_(preferences) {
    Preferences& current = preferences_.current();
    runner_.stereo = stereo.value_or(current.stereo);
    if (!session.options().files.empty()) {
        current.add_recent(session.options().files.front());
        panels_.disks.open = session.has_nothing_to_run();
    }
    if (!current.recent.empty())
        dialogs_.start_in(current.recent.front().parent_path());
}

void App::show_imported(const media::FirmwareImport& requested,
                        const std::vector<media::ImportedFirmware>& incidental) {
    if (!requested.imported.empty())
        panels_.firmware.show_report(requested);
    panels_.firmware.announce(incidental);
}

void App::run() {
    while (!actions_.take_quit_request() || !try_to_quit()) {
        for (SDL_Event event; window_.poll(event);) {
            probe_.count(event);
            events_.handle(event);
        }
        messages_.attempt([&] { apply_preferences(); });
        messages_.attempt([&] { advance_machine(); });
        draw();
        probe_.report(session_.machine(), control_.paused());
    }
}

void App::apply_preferences() {
    control_.run_control().fast_media = preferences_.current().fast_media;
    joysticks_.on_keys = preferences_.current().joystick_on_keys;
    joysticks_.keys = preferences_.current().joystick_keys;
    workspace_.fit_window();
    preferences_.save_if_changed();
}

void App::advance_machine() {
    if (runner_.rewinding) {
        runner_.rewind();
    } else if (dialogs_.any_open() || key_chooser_.active() || control_.paused()) {
        // The machine waits for a dialog, so that what is saved is the moment that was on show.
        runner_.idle();
    } else if (control_.searching()) {
        runner_.search();
    } else if (const auto stop = runner_.advance()) {
        control_.report_stop(*stop);
        workspace_.show_debugger(true);
    }
}

void App::draw() {
    window_.set_title(session_.machine().disk(0) != nullptr ? disk_name(session_, 0) + " - Acolyte"
                                                            : "Acolyte");
    window_.set_keyboard_navigation(menu_is_open());
    window_.begin_frame();
    close_menus_on_escape();
    const Workspace::Areas areas = workspace_.lay_out();
    if (areas.has_bars || menu_bar_.opening())
        menu_bar_.draw();
    workspace_.draw(areas);
    dialogs_.draw();
    events_.release_keys_if_unfocused();
    window_.end_frame();
}

void App::finish_disk_work_unless_paused() {
    control_.cancel_command();
    if (!control_.paused())
        runner_.finish_disk_work();
}

/// If the disks can be saved nowhere, the window stays open once, so that the user can make room.
/// A second failure ends the program with the Error.
bool App::try_to_quit() {
    messages_.attempt([&] { workspace_.show_debugger(false); });
    workspace_.remember_window();
    messages_.attempt([&] { preferences_.save_if_changed(); });
    try {
        runner_.shut_down();
        return true;
    } catch (const Error& error) {
        if (std::exchange(warned_of_unsaved_disks_, true))
            throw;
        messages_.add(error.what());
        return false;
    }
}

} // namespace acolyte::desktop
