#include "desktop/shell/menus.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

/// Draws an item that is ticked while `setting` equals `value`, and that assigns `value` when it is
/// chosen. Returns true if it was chosen.
template <class Setting, class Value>
bool radio_item(std::string_view name, Setting& setting, Value value, bool enabled = true) {
    if (!ImGui::MenuItem(std::string(name).c_str(), nullptr, setting == value, enabled))
        return false;
    setting = value;
    return true;
}

} // namespace

Menus::Menus(Actions& actions, DebugControl& control, Runner& runner, const Workspace& workspace,
             Panels& panels, Preferences& preferences, Prompter& prompter)
    : session_(control.session()), actions_(actions), control_(control), runner_(runner),
      workspace_(workspace), panels_(panels), preferences_(preferences), prompter_(prompter) {}

void Menus::action_item(Action action, bool ticked, bool enabled) {
    const Shortcut& shortcut = shortcut_for(action);
    if (ImGui::MenuItem(shortcut.label, shortcut.keys, ticked, enabled))
        actions_.perform(action);
}

void Menus::draw() {
    if (!ImGui::BeginMainMenuBar())
        return;
    using Menu = std::pair<const char*, void (Menus::*)()>;
    for (const auto& [title, draw_items] :
         {Menu{"File", &Menus::draw_file_menu}, Menu{"Machine", &Menus::draw_machine_menu},
          Menu{"Options", &Menus::draw_options_menu}, Menu{"View", &Menus::draw_view_menu},
          Menu{"Recording", &Menus::draw_recording_menu}}) {
        if (ImGui::BeginMenu(title)) {
            (this->*draw_items)();
            ImGui::EndMenu();
        }
    }
    ImGui::EndMainMenuBar();
}

void Menus::draw_file_menu() {
    action_item(Action::open);
    if (ImGui::BeginMenu("Open recent", !preferences_.recent.empty())) {
        draw_recent_files();
        ImGui::EndMenu();
    }
    if (ImGui::MenuItem("Run the demo disk"))
        actions_.change_disks(only_drive(0), [this] { session_.open_demo(); });
    ImGui::Separator();
    for (const Action action :
         {Action::save_state, Action::quick_save, Action::quick_load, Action::screenshot})
        action_item(action);
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive) {
        ImGui::Separator();
        const std::string title = fmt::format("Insert in drive {}", drive + 1);
        if (ImGui::MenuItem((title + "…").c_str(), nullptr, false,
                            session_.machine().drive(drive) != nullptr))
            prompter_.ask_to_read(
                title, FileFilter::openable, [this, drive](const media::Path& path) {
                    actions_.change_disks(only_drive(drive),
                                          [this, drive, path] { session_.insert(drive, path); });
                });
        if (ImGui::MenuItem(fmt::format("Eject drive {}", drive + 1).c_str(), nullptr, false,
                            session_.machine().disk(drive) != nullptr))
            actions_.change_disks(only_drive(drive), [this, drive] { session_.eject(drive); });
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Quit"))
        actions_.request_quit();
}

void Menus::draw_recent_files() {
    // The loop runs over a copy, because opening a file reorders the list.
    for (int number = 0; const media::Path& path : std::vector(preferences_.recent)) {
        if (ImGui::Selectable(std::to_string(++number).c_str()))
            prompter_.attempt_after_disk_work([&] { actions_.open(path); });
        if (ImGui::IsItemHovered())
            ImGui::SetTooltip("%s", printable(path.string()).c_str());
        ImGui::SameLine(ImGui::GetFontSize() * 2.5F);
        text(printable(path.filename().string()));
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Forget these"))
        preferences_.recent.clear();
}

void Menus::draw_machine_menu() {
    const machine::Machine& machine = session_.machine();
    action_item(Action::reset);
    action_item(Action::snapshot_button, false, machine.board().has_value());
    machine::Settings settings = machine.settings();
    if (ImGui::MenuItem("Inhibit button", nullptr, &settings.inhibit,
                        machine.interface() == mgt::Interface::disciple))
        prompter_.attempt([&] { session_.set_settings(settings); });
    ImGui::Separator();
    draw_hardware_choices();
    ImGui::Separator();
    ImGui::MenuItem("Firmware…", nullptr, &panels_.firmware.open);
    ImGui::Separator();
    action_item(Action::pause, control_.paused());
    action_item(Action::paste);
}

/// Each of these choices switches the machine off and on. It is remembered only if that succeeds.
void Menus::draw_hardware_choices() {
    const spectrum::ModelSpec& current = session_.machine().model();
    media::MachineRequest request = session_.options().request;
    request.model.reset();
    request.usual_model = current.model;
    request.timing = current.timing;
    Preferences chosen = preferences_;
    bool changed = false;
    const auto offer = [&](std::string_view name, auto& requested, auto& remembered, auto value,
                           bool enabled = true) {
        if (radio_item(name, requested, value, enabled)) {
            remembered = value;
            changed = true;
        }
    };
    for (const spectrum::ModelSpec& model : spectrum::models)
        offer(model.name, request.usual_model, chosen.model, model.model);
    ImGui::Separator();
    offer("Interface to suit the disk", request.interface, chosen.interface, std::nullopt);
    for (const mgt::InterfaceName& interface : mgt::interfaces)
        offer(interface.name, request.interface, chosen.interface, interface.interface);
    ImGui::Separator();
    offer("Early timing", request.timing, chosen.timing, spectrum::Timing::early);
    offer("Late timing", request.timing, chosen.timing, spectrum::Timing::late,
          !current.has_gate_array());
    if (!changed)
        return;
    const auto restart = [this, request, chosen] {
        prompter_.attempt_after_disk_work([&] {
            session_.power_on(request);
            preferences_ = chosen;
        });
    };
    prompter_.ask({"The Spectrum has to be switched off for this change. The program in its memory "
                   "will be lost, but the disks and the tape stay.",
                   {{"Restart", restart}}});
}

void Menus::draw_options_menu() {
    using spectrum::JoystickInterface;
    machine::Settings settings = session_.machine().settings();
    ImGui::MenuItem("Run fast while a drive or tape works", nullptr, &preferences_.fast_media);
    if (bool keep = session_.options().keep_versions;
        ImGui::MenuItem("Keep earlier versions of disks and tapes", nullptr, &keep)) {
        session_.set_keep_versions(keep);
        preferences_.keep_versions = keep;
    }
    if (ImGui::MenuItem("Issue 2 keyboard", nullptr, &settings.issue2_keyboard,
                        !session_.machine().model().has_128k()))
        preferences_.issue2_keyboard = settings.issue2_keyboard;
    ImGui::Separator();
    for (const auto& [name, joystick] :
         {std::pair("Kempston joystick", JoystickInterface::kempston),
          {"Sinclair joysticks", JoystickInterface::sinclair},
          {"No joystick interface", JoystickInterface::none}})
        if (radio_item(name, settings.joystick, joystick))
            preferences_.joystick = joystick;
    ImGui::MenuItem("Arrows and right Ctrl are joystick 1", nullptr,
                    &preferences_.joystick_on_keys);
    ImGui::Separator();
    for (const auto& [name, stereo] : {std::pair("Mono", sound::Stereo::mono),
                                       {"Stereo ABC", sound::Stereo::abc},
                                       {"Stereo ACB", sound::Stereo::acb}})
        if (radio_item(name, runner_.stereo, stereo))
            preferences_.stereo = stereo;
    if (settings != session_.machine().settings())
        prompter_.attempt([&] { session_.set_settings(settings); });
}

void Menus::draw_view_menu() {
    action_item(Action::toggle_disks, panels_.disks.open);
    action_item(Action::toggle_keyboard, panels_.keyboard.open);
    action_item(Action::toggle_debugger, workspace_.debugger_shown());
    action_item(Action::toggle_tape, panels_.tape.open);
    action_item(Action::toggle_printer, panels_.printer.open);
    ImGui::Separator();
    action_item(Action::toggle_full_screen, preferences_.full_screen);
    action_item(Action::show_shortcuts);
}

void Menus::draw_recording_menu() {
    const bool recording = session_.recording() != nullptr;
    if (ImGui::MenuItem("Record from here…", nullptr, false, !recording))
        ask_to_record(false);
    if (ImGui::MenuItem("Restart and record…", nullptr, false, !recording))
        ask_to_record(true);
    ImGui::MenuItem("Pack the disks and tapes in", nullptr, &pack_recording_, !recording);
    if (ImGui::MenuItem("Stop recording", nullptr, false, recording))
        session_.stop_recording();
    ImGui::Separator();
    if (ImGui::MenuItem("Play…"))
        prompter_.ask_to_read("Play a recording", FileFilter::openable,
                              [this](const media::Path& path) { actions_.open(path); });
    ImGui::MenuItem("Stop at the first difference", nullptr,
                    &control_.debugger().stop_at_difference);
    if (ImGui::MenuItem("Hurry to the end", nullptr, false,
                        session_.playing() != nullptr && session_.repeating()))
        control_.run_control().hurry_to(TStates{~u64{0}});
}

void Menus::ask_to_record(bool from_power_on) {
    prompter_.ask_to_write("Record to", "run.rec", IfExists::confirm,
                           [this, from_power_on](const media::Path& path) {
                               if (from_power_on) {
                                   runner_.finish_disk_work();
                                   session_.power_on(session_.options().request);
                               }
                               session_.start_recording(path, pack_recording_);
                           });
}

} // namespace acolyte::desktop
