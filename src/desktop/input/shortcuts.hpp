// The actions that have both a menu item and a key. The menus, the key handling and the list of
// shortcuts all read this one table.
#pragma once

#include <SDL.h>
#include <array>

namespace acolyte::desktop {

enum class Action {
    show_shortcuts,
    save_state,
    open,
    quick_save,
    quick_load,
    reset,
    toggle_debugger,
    toggle_tape,
    toggle_printer,
    snapshot_button,
    toggle_disks,
    toggle_keyboard,
    pause,
    screenshot,
    paste,
    toggle_full_screen,
    show_cheats,
    toggle_joystick_keys,
    toggle_mute,
    louder,
    quieter,
    faster,
    slower,
};

struct Shortcut {
    Action action;
    const char* label;
    const char* keys; ///< The key and the modifier, as the user reads them.
    SDL_Keycode key;
    SDL_Keymod modifier = KMOD_NONE;
};

/// The entries are in the order of the enumerators. An entry with a modifier comes after any entry
/// for the same key alone.
inline constexpr std::array shortcuts{
    Shortcut{Action::show_shortcuts, "Shortcuts", "F1", SDLK_F1},
    Shortcut{Action::save_state, "Save a state or snapshot…", "F2", SDLK_F2},
    Shortcut{Action::open, "Open and run…", "F3", SDLK_F3},
    Shortcut{Action::quick_save, "Quick save", "Shift+F2", SDLK_F2, KMOD_SHIFT},
    Shortcut{Action::quick_load, "Quick load", "Shift+F3", SDLK_F3, KMOD_SHIFT},
    Shortcut{Action::reset, "Reset", "F5", SDLK_F5},
    Shortcut{Action::toggle_debugger, "Debugger", "F6", SDLK_F6},
    Shortcut{Action::toggle_tape, "Tape", "F7", SDLK_F7},
    Shortcut{Action::toggle_printer, "Printer", "F8", SDLK_F8},
    Shortcut{Action::snapshot_button, "Snapshot button", "F12", SDLK_F12},
    Shortcut{Action::toggle_disks, "Disks", "Alt+D", SDLK_d, KMOD_LALT},
    Shortcut{Action::toggle_keyboard, "Keyboard", "Alt+K", SDLK_k, KMOD_LALT},
    Shortcut{Action::pause, "Pause", "Alt+P", SDLK_p, KMOD_LALT},
    Shortcut{Action::screenshot, "Screenshot", "Alt+S", SDLK_s, KMOD_LALT},
    Shortcut{Action::paste, "Paste as BASIC", "Alt+V", SDLK_v, KMOD_LALT},
    Shortcut{Action::toggle_full_screen, "Full screen", "Alt+Enter", SDLK_RETURN, KMOD_LALT},
    Shortcut{Action::show_cheats, "Cheats…", "Alt+C", SDLK_c, KMOD_LALT},
    Shortcut{Action::toggle_joystick_keys, "Joystick on keys", "Alt+J", SDLK_j, KMOD_LALT},
    Shortcut{Action::toggle_mute, "Mute", "Alt+M", SDLK_m, KMOD_LALT},
    Shortcut{Action::louder, "Louder", "Alt+Up", SDLK_UP, KMOD_LALT},
    Shortcut{Action::quieter, "Quieter", "Alt+Down", SDLK_DOWN, KMOD_LALT},
    Shortcut{Action::faster, "Faster", "Alt+Right", SDLK_RIGHT, KMOD_LALT},
    Shortcut{Action::slower, "Slower", "Alt+Left", SDLK_LEFT, KMOD_LALT},
};

// These two act for as long as they are held.
constexpr SDL_Keycode rewind_key = SDLK_F4;
constexpr SDL_Keycode fast_forward_key = SDLK_PAGEDOWN;

inline const Shortcut& shortcut_for(Action action) {
    return shortcuts.at(static_cast<std::size_t>(action));
}

/// Returns the shortcut that a key press means, or null. Shift+F2 takes precedence over F2.
inline const Shortcut* find_shortcut(const SDL_Keysym& key) {
    const Shortcut* found = nullptr;
    for (const Shortcut& shortcut : shortcuts)
        if (shortcut.key == key.sym &&
            (shortcut.modifier == KMOD_NONE || (key.mod & shortcut.modifier) != 0))
            found = &shortcut;
    return found;
}

} // namespace acolyte::desktop
