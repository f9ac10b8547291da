#include "app.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

/// One of several items, of which the one with the setting's value is ticked.
template <class Setting, class Value>
bool choice(std::string_view name, Setting& setting, Value value, bool enabled = true) {
    if (!ImGui::MenuItem(std::string(name).c_str(), nullptr, setting == value, enabled))
        return false;
    setting = value;
    return true;
}

} // namespace

void App::draw_menus() {
    if (!ImGui::BeginMainMenuBar())
        return;
    using Menu = std::pair<const char*, void (App::*)()>;
    for (const auto& [title, draw_items] :
         {Menu{"File", &App::draw_file_menu}, Menu{"Machine", &App::draw_machine_menu},
          Menu{"Options", &App::draw_options_menu}, Menu{"View", &App::draw_view_menu},
          Menu{"Recording", &App::draw_recording_menu}}) {
        if (ImGui::BeginMenu(title)) {
            (this->*draw_items)();
            ImGui::EndMenu();
        }
    }
    ImGui::EndMainMenuBar();
}

void App::draw_file_menu() {
    if (ImGui::MenuItem("Open and run…", "F3"))
        handle_shortcut(SDLK_F3);
    if (ImGui::MenuItem("Save a state or snapshot…", "F2"))
        handle_shortcut(SDLK_F2);
    if (ImGui::MenuItem("Run the demo disk"))
        attempt_at_rest([&] { session_.open_demo(); });
    for (std::size_t drive = 0; drive < floppy::Wd1772::drive_count; ++drive) {
        ImGui::Separator();
        const std::string title = fmt::format("Insert in drive {}", drive + 1);
        if (ImGui::MenuItem((title + "…").c_str(), nullptr, false,
                            session_.machine().board().has_value()))
            ask_to_read(title,
                        [this, drive](const media::Path& path) { session_.insert(drive, path); });
        if (ImGui::MenuItem(fmt::format("Eject drive {}", drive + 1).c_str(), nullptr, false,
                            session_.machine().disk(drive) != nullptr))
            attempt_at_rest([&] { session_.eject(drive); });
    }
    ImGui::Separator();
    quitting_ = ImGui::MenuItem("Quit") || quitting_;
}

void App::draw_machine_menu() {
    const machine::Machine& machine = session_.machine();
    if (ImGui::MenuItem("Reset", "F5"))
        handle_shortcut(SDLK_F5);
    if (ImGui::MenuItem("Snapshot button", "F12", false, machine.board().has_value()))
        handle_shortcut(SDLK_F12);
    machine::Settings settings = machine.settings();
    if (ImGui::MenuItem("Inhibit button", nullptr, &settings.inhibit,
                        machine.interface() == mgt::Interface::disciple))
        session_.set_settings(settings);

    // These switch the machine off and on.
    media::MachineRequest request = session_.options().request;
    request.model = machine.model().model;
    request.timing = machine.model().timing;
    bool changed = false;
    ImGui::Separator();
    for (const spectrum::ModelSpec& model : spectrum::models)
        changed |= choice(model.name, request.model, model.model);
    ImGui::Separator();
    changed |= choice("Interface to suit the disk", request.interface, std::nullopt);
    for (const mgt::InterfaceName& interface : mgt::interfaces)
        changed |= choice(interface.name, request.interface, interface.interface);
    ImGui::Separator();
    changed |= choice("Early timing", request.timing, spectrum::Timing::early);
    changed |= choice("Late timing", request.timing, spectrum::Timing::late,
                      !machine.model().has_gate_array());
    if (changed)
        attempt_at_rest([&] { session_.power_on(request); });
}

void App::draw_recording_menu() {
    const bool recording = session_.recording() != nullptr;
    const auto ask = [this](bool from_power_on) {
        ask_to_write("Record to", "run.rec", true, [this, from_power_on](const media::Path& path) {
            if (from_power_on) {
                runner_.finish_disk_work();
                session_.power_on(session_.options().request);
            }
            session_.start_recording(path, pack_recording_);
        });
    };
    if (ImGui::MenuItem("Record from here…", nullptr, false, !recording))
        ask(false);
    if (ImGui::MenuItem("Restart and record…", nullptr, false, !recording))
        ask(true);
    ImGui::MenuItem("Pack the disks and tapes in", nullptr, &pack_recording_, !recording);
    if (ImGui::MenuItem("Stop recording", nullptr, false, recording))
        session_.stop_recording();
    ImGui::Separator();
    if (ImGui::MenuItem("Play…"))
        ask_to_read("Play a recording", [this](const media::Path& path) { session_.open(path); });
    ImGui::MenuItem("Stop at the first difference", nullptr,
                    &debug_view_.debugger().stop_at_difference);
    if (ImGui::MenuItem("Hurry to the end", nullptr, false,
                        session_.playing() != nullptr && session_.repeating()))
        hurry_to({~u64{0}});
}

void App::draw_options_menu() {
    using spectrum::JoystickInterface;
    machine::Settings settings = session_.machine().settings();
    ImGui::MenuItem("Run fast while a drive or tape works", nullptr, &runner_.fast_media);
    ImGui::MenuItem("Issue 2 keyboard", nullptr, &settings.issue2_keyboard,
                    !session_.machine().model().has_128k());
    ImGui::Separator();
    choice("Kempston joystick", settings.joystick, JoystickInterface::kempston);
    choice("Sinclair joysticks", settings.joystick, JoystickInterface::sinclair);
    choice("No joystick interface", settings.joystick, JoystickInterface::none);
    ImGui::MenuItem("Arrows and right Ctrl are joystick 1", nullptr, &joysticks_.on_keys);
    ImGui::Separator();
    choice("Mono", runner_.stereo, sound::Stereo::mono);
    choice("Stereo ABC", runner_.stereo, sound::Stereo::abc);
    choice("Stereo ACB", runner_.stereo, sound::Stereo::acb);
    if (settings != session_.machine().settings())
        session_.set_settings(settings);
}

void App::draw_view_menu() {
    if (ImGui::MenuItem("Debugger", "F6", debugging_))
        handle_shortcut(SDLK_F6);
    ImGui::MenuItem("Tape", "F7", &tape_panel_open_);
    ImGui::MenuItem("Printer", "F8", &printer_panel_open_);
    if (ImGui::MenuItem("Keys", "F1"))
        handle_shortcut(SDLK_F1);
}

} // namespace acolyte::desktop
