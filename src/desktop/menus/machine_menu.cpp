// The Machine menu, and the buttons in the menu bar that restart the machine.
#include "desktop/menus/menus.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

struct RestartChoice {
    session::StartMode mode;
    const char* item;
    const char* button;
};

constexpr std::array restart_choices{
    RestartChoice{session::StartMode::usual, "Restart as usual", "Usual"},
    RestartChoice{session::StartMode::as_48k, "Restart as a 48K", "48K"},
    RestartChoice{session::StartMode::usr0, "Restart in USR 0 mode", "USR 0"}};

void draw_speed_menu(MenuContext& app) {
    action_item(app, Action::faster);
    action_item(app, Action::slower);
    ImGui::Separator();
    for (const int speed : Runner::speeds)
        radio_item(fmt::format("{}%", speed), app.runner.speed, speed);
}

/// Each of these choices switches the machine off and on. It is remembered only if that succeeds.
void draw_hardware_choices(MenuContext& app) {
    const spectrum::ModelSpec& current = app.session.machine().model();
    media::MachineRequest request = app.session.options().request;
    request.model.reset();
    request.usual_model = current.model;
    request.timing = current.timing;
    Preferences chosen = app.preferences;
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
    const auto restart = [&app, request, chosen] {
        app.prompter.attempt_after_disk_work([&] {
            app.actions.restart_as(request);
            app.preferences = chosen;
        });
    };
    app.prompter.ask(
        {"The Spectrum has to be switched off for this change. The program in its memory "
         "will be lost, but the disks and the tape stay.",
         {{"Restart", restart}}});
}

} // namespace

void draw_machine_menu(MenuContext& app) {
    const machine::Machine& machine = app.session.machine();
    action_item(app, Action::reset);
    action_item(app, Action::snapshot_button, false, machine.board().has_value());
    machine::Settings settings = machine.settings();
    if (ImGui::MenuItem("Inhibit button", nullptr, &settings.inhibit,
                        machine.interface() == mgt::Interface::disciple))
        app.prompter.attempt([&] { app.session.set_settings(settings); });
    ImGui::Separator();
    for (const RestartChoice& choice : restart_choices)
        if (ImGui::MenuItem(choice.item, nullptr, app.session.options().start_mode == choice.mode))
            app.actions.restart_in(choice.mode);
    ImGui::Separator();
    draw_hardware_choices(app);
    ImGui::Separator();
    if (ImGui::MenuItem("Firmware…", nullptr, &app.panels.firmware.open) &&
        app.panels.firmware.open) {
        app.panels.disks.give_keyboard_back();
        app.panels.firmware.take_keyboard();
    }
    action_item(app, Action::show_cheats);
    submenu("Speed", [&] { draw_speed_menu(app); });
    action_item(app, Action::pause, app.control.paused());
    action_item(app, Action::paste);
}

void draw_restart_buttons(MenuContext& app) {
    constexpr const char* caption = "Restart:";
    const ImGuiStyle& style = ImGui::GetStyle();
    const float gap = style.ItemSpacing.x / 3;
    float width = ImGui::CalcTextSize(caption).x + style.ItemSpacing.x;
    for (const RestartChoice& choice : restart_choices)
        width += gap + width_of_button(choice.button);
    const float start = ImGui::GetWindowWidth() - width;
    if (start < ImGui::GetCursorPosX())
        return;
    ImGui::SetCursorPosX(start);
    ImGui::TextDisabled("%s", caption);
    for (const RestartChoice& choice : restart_choices) {
        ImGui::SameLine(0, gap);
        const bool current = app.session.options().start_mode == choice.mode;
        ImGui::PushStyleColor(ImGuiCol_Button, current ? ImGui::GetColorU32(ImGuiCol_Button) : 0);
        if (ImGui::SmallButton(choice.button))
            app.actions.restart_in(choice.mode);
        ImGui::PopStyleColor();
        if (ImGui::IsItemHovered())
            ImGui::SetTooltip("%s, and remember that for this disk or tape", choice.item);
    }
}

} // namespace acolyte::desktop
