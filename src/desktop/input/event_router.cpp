#include "desktop/input/event_router.hpp"

#include <utility>

namespace acolyte::desktop {
namespace {

constexpr SDL_Keycode rewind_key = SDLK_F4;

} // namespace

EventRouter::EventRouter(const Window& window, Actions& actions, DebugControl& control,
                         Workspace& workspace, Panels& panels, Dialogs& dialogs,
                         HostKeyboard& keyboard, Joysticks& joysticks)
    : session_(control.session()), window_(window), actions_(actions), control_(control),
      workspace_(workspace), dialogs_(dialogs), keyboard_(keyboard), joysticks_(joysticks),
      drops_(session_, actions, panels, dialogs) {}

void EventRouter::handle(const SDL_Event& event) {
    const bool typing_elsewhere =
        dialogs_.any_open() || ImGui::GetIO().WantTextInput || workspace_.editing();
    if ((!typing_elsewhere || event.type != SDL_KEYDOWN) && joysticks_.handle(event))
        return;
    switch (event.type) {
    case SDL_QUIT: actions_.request_quit(); return;
    case SDL_DROPBEGIN: drops_.begin_group(); return;
    case SDL_DROPFILE: drops_.take(event.drop.file, window_.pointer()); [[fallthrough]];
    case SDL_DROPTEXT: SDL_free(event.drop.file); return;
    case SDL_KEYDOWN: key_down(event.key); break;
    case SDL_KEYUP: key_up(event.key); break;
    default: break;
    }
    // A shortcut's key may be passed on too. The Spectrum has no function keys, and `KeyEvents`
    // ignores any key that comes with Alt.
    if (!typing_elsewhere && !control_.paused())
        key_events_.handle(event, session_.firmware().basic.original, keyboard_);
}

void EventRouter::release_keys_if_unfocused() {
    if (dialogs_.any_open() || control_.paused() || ImGui::GetIO().WantTextInput) {
        keyboard_.release_all();
        joysticks_.release_keys();
    }
}

void EventRouter::key_down(const SDL_KeyboardEvent& event) {
    if (event.keysym.sym == SDLK_ESCAPE && session_.pasting())
        dialogs_.attempt([&] { session_.stop_typing(); });
    if (!dialogs_.any_open() && !handle_debugger_key(event) && event.repeat == 0)
        handle_shortcut(event.keysym);
}

void EventRouter::key_up(const SDL_KeyboardEvent& event) {
    // A player who rewinds wants another try, so what followed that moment is discarded.
    if (event.keysym.sym == rewind_key && std::exchange(rewinding_, false) && !control_.paused())
        dialogs_.attempt([&] { session_.leave_future(); });
}

bool EventRouter::handle_debugger_key(const SDL_KeyboardEvent& event) {
    const SDL_Keycode key = event.keysym.sym;
    if (key != SDLK_F9 && key != SDLK_F10 && key != SDLK_F11)
        return false;
    workspace_.show_debugger(true);
    const bool shift = (event.keysym.mod & KMOD_SHIFT) != 0;
    if (key == SDLK_F10)
        control_.execute(shift ? "back" : "next");
    else if (key == SDLK_F11)
        control_.execute(shift ? "finish" : "step");
    else if (shift)
        control_.execute("reverse-continue");
    else if (event.repeat == 0)
        control_.pause_or_resume();
    // The Shift that belongs to a shortcut must not stay down on the Spectrum.
    keyboard_.release_all();
    return true;
}

void EventRouter::handle_shortcut(const SDL_Keysym& key) {
    if (key.sym == rewind_key) {
        rewinding_ = true;
    } else if (key.sym == SDLK_PAUSE) {
        actions_.perform(Action::pause);
    } else if (const Shortcut* shortcut = find_shortcut(key)) {
        actions_.perform(shortcut->action);
        // The Shift that belongs to a shortcut must not stay down on the Spectrum.
        if (shortcut->modifier == KMOD_SHIFT)
            keyboard_.release_all();
    }
}

} // namespace acolyte::desktop
