#include "desktop/shell/actions.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/png.hpp"
#include "desktop/shell/quick_slots.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <memory>

namespace acolyte::desktop {
namespace {

const char* describe_start_mode(session::StartMode mode) {
    return mode == session::StartMode::as_48k ? "as a 48K"
           : mode == session::StartMode::usr0 ? "in USR 0 mode"
                                              : "as usual";
}

void toggle(bool& flag) {
    flag = !flag;
}

} // namespace

Actions::Actions(DebugControl& control, Runner& runner, Workspace& workspace, Panels& panels,
                 Preferences& preferences, Dialogs& dialogs)
    : session_(control.session()), control_(control), runner_(runner), workspace_(workspace),
      panels_(panels), preferences_(preferences), dialogs_(dialogs) {}

void Actions::perform(Action action) {
    dialogs_.attempt([&] {
        switch (action) {
        case Action::show_shortcuts: dialogs_.show_shortcuts(); break;
        case Action::save_state:
            dialogs_.ask_to_write("Save as .state, .szx, .z80 or .sna", "spectrum.state",
                                  IfExists::confirm, [this](const media::Path& path) {
                                      session_.save_state(path);
                                      dialogs_.announce("Saved " + path.filename().string());
                                  });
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
        case Action::show_cheats:
            panels_.cheats.show(preferences_.recent.empty() ? media::Path()
                                                            : preferences_.recent.front());
            break;
        case Action::toggle_joystick_keys:
            toggle(preferences_.joystick_on_keys);
            dialogs_.announce(preferences_.joystick_on_keys
                                  ? "Joystick 1 is on " +
                                        describe_joystick_keys(preferences_.joystick_keys)
                                  : "The joystick's keys type again");
            break;
        case Action::toggle_mute:
            toggle(preferences_.mute);
            dialogs_.announce(preferences_.mute ? "Sound off" : "Sound on");
            break;
        case Action::louder: change_volume(10); break;
        case Action::quieter: change_volume(-10); break;
        case Action::faster: runner_.change_speed(1); break;
        case Action::slower: runner_.change_speed(-1); break;
        }
    });
}

void Actions::open(const media::InspectedFile& file) {
    if (CheatsPanel::is_cheat_file(file.path()))
        return dialogs_.attempt([&] { panels_.cheats.load(file.path()); });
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
    const session::StartMode mode = preferences_.start_mode_of(file.path());
    with_start_mode(mode, [&] { session_.open(file.path()); });
    if (mode != session::StartMode::usual)
        dialogs_.announce(
            fmt::format("Started {}, as you chose before", describe_start_mode(mode)));
    // The firmware panel would hide the program.
    panels_.firmware.open = false;
    preferences_.add_recent(file.path());
    if (session_.machine_number() != machine_before && session_.has_nothing_to_run())
        panels_.disks.show_drive(0);
}

void Actions::run_demo() {
    change_disks(only_drive(0), [this] {
        with_start_mode(session::StartMode::usual, [&] { session_.open_demo(); });
    });
}

void Actions::with_start_mode(session::StartMode mode, const std::function<void()>& switch_on) {
    const session::StartMode before = session_.options().start_mode;
    session_.set_start_mode(mode);
    try {
        switch_on();
    } catch (const Error&) {
        session_.set_start_mode(before);
        throw;
    }
}

void Actions::restart_in(session::StartMode mode) {
    dialogs_.attempt_after_disk_work([&] {
        with_start_mode(mode, [&] { session_.restart(session_.options().request); });
        control_.run_control().resume();
        const media::Path* program = session_.program_path();
        if (program != nullptr && preferences_.remember_start_mode(*program, mode))
            dialogs_.announce(fmt::format("{} starts {} from now on", program->filename().string(),
                                          describe_start_mode(mode)));
    });
}

void Actions::restart_as(const media::MachineRequest& request) {
    with_start_mode(session::StartMode::usual, [&] { session_.restart(request); });
}

void Actions::change_volume(int percent) {
    preferences_.volume = std::clamp(preferences_.volume + percent, 0, 100);
    preferences_.mute = false;
    dialogs_.announce(fmt::format("Volume {}%", preferences_.volume));
}

void Actions::choose_quick_slot(int slot) {
    preferences_.quick_slot = slot;
    dialogs_.announce(fmt::format("Slot {}: {}", slot, describe_quick_slot(slot)));
}

void Actions::quick_save() {
    // The disks are saved first, so that the state refers to their files as they will be.
    session_.save_disks();
    media::make_folder(media::user_data_folder());
    session_.save_state(quick_slot_file(preferences_.quick_slot));
    dialogs_.announce(
        fmt::format("Saved in slot {}. Shift+F3 comes back here.", preferences_.quick_slot));
}

void Actions::quick_load() {
    const int slot = preferences_.quick_slot;
    if (std::error_code ignored; !exists(quick_slot_file(slot), ignored))
        throw Error(fmt::format("nothing has been saved in slot {} with Quick save yet", slot));
    session_.load_state(quick_slot_file(slot));
    dialogs_.announce(fmt::format("Loaded slot {}", slot));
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
