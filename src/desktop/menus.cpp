#include "app.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

void App::draw_menus() {
    if (!ImGui::BeginMainMenuBar())
        return;
    if (ImGui::BeginMenu("File")) {
        draw_file_menu();
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Machine")) {
        draw_machine_menu();
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Help")) {
        opening_help_ = ImGui::MenuItem("Keys", "F1") || opening_help_;
        ImGui::EndMenu();
    }
    ImGui::EndMainMenuBar();
}

void App::draw_file_menu() {
    if (ImGui::MenuItem("Open and run…", "F3"))
        ask_to_open();
    if (ImGui::MenuItem("Run the demo disk"))
        attempt_at_rest([&] { session_.open_demo(); });
    for (std::size_t drive = 0; drive < floppy::Wd1772::drive_count; ++drive) {
        ImGui::Separator();
        if (ImGui::MenuItem(fmt::format("Insert in drive {}…", drive + 1).c_str(), nullptr, false,
                            session_.machine().board().has_value()))
            ask_to_insert(drive);
        if (ImGui::MenuItem(fmt::format("Eject drive {}", drive + 1).c_str(), nullptr, false,
                            session_.machine().disk(drive) != nullptr))
            attempt_at_rest([&] { session_.eject(drive); });
    }
    ImGui::Separator();
    quitting_ = ImGui::MenuItem("Quit") || quitting_;
}

void App::draw_machine_menu() {
    if (ImGui::MenuItem("Reset", "F5"))
        handle_shortcut(SDLK_F5);
    if (ImGui::MenuItem("Snapshot button", "F12", false, session_.machine().board().has_value()))
        handle_shortcut(SDLK_F12);

    media::MachineRequest request = session_.request();
    bool changed = false;
    const auto choice = [&](std::string_view name, bool selected, auto& setting, auto value) {
        if (ImGui::MenuItem(std::string(name).c_str(), nullptr, selected)) {
            setting = value;
            changed = true;
        }
    };
    ImGui::Separator();
    for (const spectrum::ModelSpec& model : spectrum::models)
        choice(model.name, model.model == request.model, request.model, model.model);
    ImGui::Separator();
    choice("Interface to suit the disk", !request.interface, request.interface, std::nullopt);
    for (const mgt::InterfaceName& interface : mgt::interfaces)
        choice(interface.name, request.interface == interface.interface, request.interface,
               interface.interface);
    if (changed)
        attempt_at_rest([&] { session_.power_on(request); });

    ImGui::Separator();
    ImGui::MenuItem("Run fast while a drive works", nullptr, &runner_.fast_disks);
}

} // namespace acolyte::desktop
