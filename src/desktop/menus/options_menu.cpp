// The Options menu: sound, joysticks and a few settings.
#include "desktop/menus/menus.hpp"

namespace acolyte::desktop {
namespace {

void draw_sound_items(MenuContext& app) {
    action_item(app, Action::toggle_mute, app.preferences.mute);
    action_item(app, Action::louder);
    action_item(app, Action::quieter);
    ImGui::SetNextItemWidth(ImGui::GetFontSize() * 16);
    if (ImGui::SliderInt("##volume", &app.preferences.volume, 0, 100, "Volume %d%%",
                         ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoInput))
        app.preferences.mute = false;
    ImGui::Separator();
    for (const auto& [name, stereo] : {std::pair("Mono", sound::Stereo::mono),
                                       {"Stereo ABC", sound::Stereo::abc},
                                       {"Stereo ACB", sound::Stereo::acb}})
        if (radio_item(name, app.runner.stereo, stereo))
            app.preferences.stereo = stereo;
}

void draw_joystick_items(MenuContext& app, machine::Settings& settings) {
    using spectrum::JoystickInterface;
    for (const auto& [name, joystick] :
         {std::pair("Kempston joystick", JoystickInterface::kempston),
          {"Sinclair joysticks", JoystickInterface::sinclair},
          {"Cursor joystick", JoystickInterface::cursor},
          {"No joystick interface", JoystickInterface::none}})
        if (radio_item(name, settings.joystick, joystick))
            app.preferences.joystick = joystick;
    ImGui::Separator();
    action_item(app, Action::toggle_joystick_keys, app.preferences.joystick_on_keys);
    const std::string keys = describe_joystick_keys(app.preferences.joystick_keys);
    if (ImGui::MenuItem(("Choose its keys… (" + keys + ")").c_str()))
        app.key_chooser.start();
    radio_item("Use the arrows and right Ctrl", app.preferences.joystick_keys,
               usual_joystick_keys());
}

} // namespace

void draw_options_menu(MenuContext& app) {
    machine::Settings settings = app.session.machine().settings();
    draw_sound_items(app);
    ImGui::Separator();
    draw_joystick_items(app, settings);
    ImGui::Separator();
    ImGui::MenuItem("Run fast while a drive or tape works", nullptr, &app.preferences.fast_media);
    if (bool keep = app.session.options().keep_versions;
        ImGui::MenuItem("Keep earlier versions of disks and tapes", nullptr, &keep)) {
        app.session.set_keep_versions(keep);
        app.preferences.keep_versions = keep;
    }
    if (ImGui::MenuItem("Issue 2 keyboard", nullptr, &settings.issue2_keyboard,
                        !app.session.machine().model().has_128k()))
        app.preferences.issue2_keyboard = settings.issue2_keyboard;
    if (settings != app.session.machine().settings())
        app.prompter.attempt([&] { app.session.set_settings(settings); });
}

} // namespace acolyte::desktop
