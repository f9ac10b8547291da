#include "desktop/shell/actions.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/png.hpp"

#include <memory>

namespace acolyte::desktop {
namespace {

media::Path quick_state_file() {
    return media::user_data_folder() / "quick.state";
}

void toggle(bool& flag) {
    flag = !flag;
}

} // namespace

Actions::Actions(DebugControl& control, Workspace& workspace, Panels& panels,
                 Preferences& preferences, Dialogs& dialogs)
    : session_(control.session()), control_(control), workspace_(workspace), panels_(panels),
      preferences_(preferences), dialogs_(dialogs) {}

void Actions::perform(Action action) {
    dialogs_.attempt([&] {
        switch (action) {
        case Action::show_shortcuts: dialogs_.show_shortcuts(); break;
        case Action::save_state:
            dialogs_.ask_to_write("Save as .state, .szx, .z80 or .sna", "spectrum.state",
                                  IfExists::confirm,
                                  [this](const media::Path& path) { session_.save_state(path); });
            break;
        case Action::open:
            dialogs_.ask_to_read("Open and run", FileFilter::openable_or_firmware,
                                 [this](const media::Path& path) { open(path); });
            break;
        case Action::quick_save: quick_save(); break;
        case Action::quick_load: change_disks(both_drives, [this] { quick_load(); }); break;
        case Action::reset: dialogs_.attempt_after_disk_work([&] { session_.reset(); }); break;
        case Action::toggle_debugger: workspace_.show_debugger(!workspace_.debugger_shown()); break;
        case Action::toggle_tape: toggle(panels_.tape.open); break;
        case Action::toggle_printer: toggle(panels_.printer.open); break;
        case Action::snapshot_button: session_.press_button(); break;
        case Action::toggle_disks: toggle(panels_.disks.open); break;
        case Action::toggle_keyboard: toggle(panels_.keyboard.open); break;
        case Action::pause: control_.pause_or_resume(); break;
        case Action::screenshot: save_screenshot(); break;
        case Action::paste: paste(); break;
        case Action::toggle_full_screen: toggle(preferences_.full_screen); break;
        }
    });
}

void Actions::open(const media::InspectedFile& file) {
    if (file.is_only_firmware()) {
        panels_.firmware.clear_report();
        return panels_.firmware.import(file);
    }
    const std::optional<media::Format> format = media::format_named_by(file.path());
    const bool keeps_disks = format && *format != media::Format::disk;
    change_disks(keeps_disks ? DriveSet() : both_drives, [this, file] { run(file); });
}

void Actions::request_quit() {
    if (dialogs_.asking())
        quit_requested_ = !panels_.disks.has_unwritten_edits();
    else
        change_disks(both_drives, [this] { quit_requested_ = true; });
}

void Actions::run(const media::InspectedFile& file) {
    panels_.firmware.import_quietly(file);
    const u64 machine_before = session_.machine_number();
    session_.open(file.path());
    // The firmware panel would hide the program.
    panels_.firmware.open = false;
    preferences_.add_recent(file.path());
    if (session_.machine_number() != machine_before && session_.has_nothing_to_run())
        panels_.disks.show_drive(0);
}

void Actions::quick_save() {
    // The disks are saved first, so that the state refers to their files as they will be.
    session_.save_disks();
    media::make_folder(media::user_data_folder());
    session_.save_state(quick_state_file());
    dialogs_.announce("Saved. Shift+F3 comes back here.");
}

void Actions::quick_load() {
    if (std::error_code ignored; !exists(quick_state_file(), ignored))
        throw Error("nothing has been saved with Quick save yet");
    session_.load_state(quick_state_file());
    dialogs_.announce("Loaded");
}

void Actions::save_screenshot() {
    const media::Path folder = media::user_data_folder() / "screenshots";
    const media::Path* disk = session_.disk_path(0);
    const media::Path path = media::free_name_beside(
        folder / ((disk != nullptr ? disk->stem().stem().string() : "spectrum") + ".png"));
    media::make_folder(folder);
    session_.write_output(path, media::encode_png(session_.machine().video().picture()));
    dialogs_.announce("Saved " + path.string());
}

void Actions::paste() {
    const std::unique_ptr<char, void (*)(void*)> clipboard(SDL_GetClipboardText(), SDL_free);
    const std::string lines = clipboard ? decode_text(bytes_of(clipboard.get())) : "";
    if (lines.empty())
        throw Error("there is no text on the clipboard");
    with_error_context("the clipboard", [&] { session_.type_lines(lines); });
    dialogs_.announce("Typing. Escape stops it.");
}

} // namespace acolyte::desktop
