// The window's menus, each of which is a function in a file of its own. Items that also have a key
// are in `shortcuts`, and `Actions` carries them out.
#pragma once

#include "desktop/shell/actions.hpp"

#include <string>

namespace acolyte::desktop {

/// The parts of the app that the menus show and change.
struct MenuContext {
    session::Session& session;
    Actions& actions;
    DebugControl& control;
    Runner& runner;
    Workspace& workspace;
    Panels& panels;
    Preferences& preferences;
    Prompter& prompter;
    JoystickKeyChooser& key_chooser;
    bool pack_recording = false;
};

// Each of these draws the items of a menu that is open.
void draw_file_menu(MenuContext& app);
void draw_machine_menu(MenuContext& app);
void draw_options_menu(MenuContext& app);
void draw_view_menu(MenuContext& app);
void draw_recording_menu(MenuContext& app);

/// Draws a button for each start mode at the right-hand end of the menu bar, if there is room.
void draw_restart_buttons(MenuContext& app);

inline void action_item(MenuContext& app, Action action, bool ticked = false, bool enabled = true) {
    const Shortcut& shortcut = shortcut_for(action);
    if (ImGui::MenuItem(shortcut.label, shortcut.keys, ticked, enabled))
        app.actions.perform(action);
}

/// Draws an item that is ticked while `setting` equals `value`, and that assigns `value` when it is
/// chosen. Returns true if it was chosen.
template <class Setting, class Value>
bool radio_item(std::string_view name, Setting& setting, Value value, bool enabled = true) {
    if (!ImGui::MenuItem(std::string(name).c_str(), nullptr, setting == value, enabled))
        return false;
    setting = value;
    return true;
}

/// Calls `draw_items` while the submenu is open.
template <class DrawItems>
void submenu(const char* title, DrawItems draw_items, bool enabled = true) {
    if (!ImGui::BeginMenu(title, enabled))
        return;
    draw_items();
    ImGui::EndMenu();
}

} // namespace acolyte::desktop
