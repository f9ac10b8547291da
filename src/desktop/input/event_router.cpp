#include "desktop/input/event_router.hpp"

#include <utility>

namespace acolyte::desktop {

EventRouter::EventRouter(const Window& window, const MenuContext& app, MenuBar& menu_bar,
                         Dialogs& dialogs, HostKeyboard& keyboard, Joysticks& joysticks)
    : window_(window), app_(app), menu_bar_(menu_bar), dialogs_(dialogs), keyboard_(keyboard),
      joysticks_(joysticks), drops_(app.session, app.actions, app.panels, dialogs) {}

void EventRouter::handle(const SDL_Event& event) {
    const bool typing_elsewhere = dialogs_.any_open() || menu_bar_.opening() ||
                                  ImGui::GetIO().WantTextInput || app_.workspace.editing();
    if (event.type == SDL_KEYDOWN && app_.key_chooser.active() && !typing_elsewhere) {
        key_events_.skip_text();
        return choose_joystick_key(event.key);
    }
    if ((!typing_elsewhere || event.type != SDL_KEYDOWN) && joysticks_.handle(event))
        return key_events_.skip_text();
    switch (event.type) {
    case SDL_QUIT: app_.actions.request_quit(); return;
    case SDL_DROPBEGIN: drops_.begin_group(); return;
    case SDL_DROPFILE:
        // Cheats belong to no drive, wherever and with whatever they are dropped.
        if (CheatsPanel::is_cheat_file(event.drop.file))
            app_.actions.open(media::Path(event.drop.file));
        else
            drops_.take(event.drop.file, window_.pointer());
        [[fallthrough]];
    case SDL_DROPTEXT: SDL_free(event.drop.file); return;
    case SDL_KEYDOWN: key_down(event.key); break;
    case SDL_KEYUP: key_up(event.key); break;
    default: break;
    }
    // A shortcut's key may be passed on too. The Spectrum has no function keys, and `KeyEvents`
    // ignores any key that comes with Alt.
    if ((!typing_elsewhere && !app_.control.paused()) || event.type == SDL_KEYUP)
        key_events_.handle(event, app_.session.firmware().basic.original, keyboard_);
}

void EventRouter::release_keys_if_unfocused() {
    if (dialogs_.any_open() || app_.control.paused() || ImGui::GetIO().WantTextInput) {
        keyboard_.release_all();
        joysticks_.release_keys();
    }
}

void EventRouter::key_down(const SDL_KeyboardEvent& event) {
    if (event.keysym.sym == SDLK_ESCAPE && app_.session.pasting())
        dialogs_.attempt([&] { app_.session.stop_typing(); });
    if (!dialogs_.any_open() && !handle_debugger_key(event) && event.repeat == 0)
        handle_shortcut(event.keysym);
}

void EventRouter::key_up(const SDL_KeyboardEvent& event) {
    if (event.keysym.sym == fast_forward_key)
        app_.runner.fast_forwarding = false;
    // A player who rewinds wants another try, so what followed that moment is discarded.
    if (event.keysym.sym == rewind_key && std::exchange(app_.runner.rewinding, false) &&
        !app_.control.paused())
        dialogs_.attempt([&] { app_.session.leave_future(); });
}

bool EventRouter::handle_debugger_key(const SDL_KeyboardEvent& event) {
    const SDL_Keycode key = event.keysym.sym;
    if (key != SDLK_F9 && key != SDLK_F10 && key != SDLK_F11)
        return false;
    app_.workspace.show_debugger(true);
    const bool shift = (event.keysym.mod & KMOD_SHIFT) != 0;
    if (key == SDLK_F10)
        app_.control.execute(shift ? "back" : "next");
    else if (key == SDLK_F11)
        app_.control.execute(shift ? "finish" : "step");
    else if (shift)
        app_.control.execute("reverse-continue");
    else if (event.repeat == 0)
        app_.control.pause_or_resume();
    // The Shift that belongs to a shortcut must not stay down on the Spectrum.
    keyboard_.release_all();
    return true;
}

void EventRouter::handle_shortcut(const SDL_Keysym& key) {
    const bool alt = (key.mod & KMOD_LALT) != 0;
    if (key.sym == rewind_key && !alt) {
        app_.runner.rewinding = true;
    } else if (key.sym == fast_forward_key) {
        app_.runner.fast_forwarding = !ImGui::GetIO().WantTextInput && !app_.workspace.editing();
    } else if (key.sym == SDLK_APPLICATION || (alt && key.sym == SDLK_f)) {
        menu_bar_.open_by_keyboard();
    } else if (alt && key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_9) {
        // These go by their place, because some layouts need Shift for digits.
        app_.actions.choose_quick_slot(key.scancode - SDL_SCANCODE_1 + 1);
    } else if (key.sym == SDLK_PAUSE) {
        app_.actions.perform(Action::pause);
    } else if (const Shortcut* shortcut = find_shortcut(key)) {
        // The disk panel takes the keyboard when it is called up by the keyboard.
        if (shortcut->action == Action::toggle_disks && !app_.panels.disks.editing())
            app_.panels.disks.take_keyboard();
        else
            app_.actions.perform(shortcut->action);
        // The Shift that belongs to a shortcut must not stay down on the Spectrum.
        if (shortcut->modifier == KMOD_SHIFT)
            keyboard_.release_all();
    }
}

void EventRouter::choose_joystick_key(const SDL_KeyboardEvent& event) {
    if (event.repeat != 0)
        return;
    if (const std::optional<JoystickKeys> keys = app_.key_chooser.take(event.keysym.sym)) {
        app_.preferences.joystick_keys = *keys;
        app_.preferences.joystick_on_keys = true;
        dialogs_.announce("Joystick 1 is on " + describe_joystick_keys(*keys) +
                          ". Alt+J lets them type again.");
    }
}

} // namespace acolyte::desktop
