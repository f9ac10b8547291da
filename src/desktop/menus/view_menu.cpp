// The View menu: the panels, and how the picture is shown.
#include "desktop/menus/menus.hpp"

namespace acolyte::desktop {

void draw_view_menu(MenuContext& app) {
    action_item(app, Action::toggle_disks, app.panels.disks.open);
    action_item(app, Action::toggle_keyboard, app.panels.keyboard.open);
    action_item(app, Action::toggle_debugger, app.workspace.debugger_shown());
    action_item(app, Action::toggle_tape, app.panels.tape.open);
    action_item(app, Action::toggle_printer, app.panels.printer.open);
    ImGui::Separator();
    PictureStyle& picture = app.preferences.picture;
    ImGui::MenuItem("Fit to the window", nullptr, &picture.fit_window);
    ImGui::MenuItem("Scanlines", nullptr, &picture.scanlines);
    ImGui::Separator();
    radio_item("Full border", picture.border, PictureStyle::Border::full);
    radio_item("Small border", picture.border, PictureStyle::Border::small);
    radio_item("No border", picture.border, PictureStyle::Border::none);
    ImGui::Separator();
    action_item(app, Action::toggle_full_screen, app.preferences.full_screen);
    action_item(app, Action::show_shortcuts);
}

} // namespace acolyte::desktop
