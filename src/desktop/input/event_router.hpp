// Sends each of the window's events to where it belongs: the joysticks, a shortcut, the debugger,
// the handling of dropped files or the Spectrum's keyboard. Dear ImGui has already seen it.
#pragma once

#include "acolyte/desktop/joysticks.hpp"
#include "desktop/input/file_drops.hpp"
#include "desktop/input/key_events.hpp"
#include "desktop/menus/menu_bar.hpp"

namespace acolyte::desktop {

class EventRouter {
public:
    EventRouter(const Window& window, const MenuContext& app, MenuBar& menu_bar, Dialogs& dialogs,
                HostKeyboard& keyboard, Joysticks& joysticks);

    void handle(const SDL_Event& event);
    /// Releases the Spectrum's keys if it is not the one that gets key events, because it would
    /// miss their release. Call it after drawing each frame.
    void release_keys_if_unfocused();

private:
    void key_down(const SDL_KeyboardEvent& event);
    void key_up(const SDL_KeyboardEvent& event);
    /// Returns false if the key is not one of the debugger's.
    bool handle_debugger_key(const SDL_KeyboardEvent& event);
    void handle_shortcut(const SDL_Keysym& key);
    void choose_joystick_key(const SDL_KeyboardEvent& event);

    const Window& window_;
    const MenuContext& app_;
    MenuBar& menu_bar_;
    Dialogs& dialogs_;
    HostKeyboard& keyboard_;
    Joysticks& joysticks_;
    KeyEvents key_events_;
    FileDrops drops_;
};

} // namespace acolyte::desktop
