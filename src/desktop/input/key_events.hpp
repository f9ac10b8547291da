// Translates SDL's keyboard events into presses and releases on a `HostKeyboard`.
//
// A key that makes a character is translated by that character, so that the host's layout is
// followed. SDL reports the character in a second event, straight after the key's own.
#pragma once

#include "acolyte/desktop/host_keyboard.hpp"

#include <SDL.h>
#include <string_view>

namespace acolyte::desktop {

class KeyEvents {
public:
    /// `sinclair_basic` is true if the original BASIC is running, and not OpenSE.
    void handle(const SDL_Event& event, bool sinclair_basic, HostKeyboard& keyboard);
    /// Says that something else has taken the last key, so that its character is not typed.
    void skip_text() { ignore_text_ = true; }

private:
    void key_down(const SDL_KeyboardEvent& event, HostKeyboard& keyboard);
    void text_input(std::string_view utf8, bool sinclair_basic, HostKeyboard& keyboard);

    /// The key that has gone down and whose character has yet to arrive.
    SDL_Scancode awaiting_text_ = SDL_SCANCODE_UNKNOWN;
    bool ignore_text_ =
        false; ///< The last key has been dealt with, so its character is not wanted.
};

} // namespace acolyte::desktop
