#pragma once

#include "file_dialog.hpp"
#include "key_events.hpp"
#include "picture_view.hpp"
#include "runner.hpp"
#include "window.hpp"

namespace acolyte::desktop {

class App {
public:
    /// `messages` are shown one by one, and others may add to them.
    App(session::Session& session, std::deque<std::string>& messages);

    /// Until the window is closed and the disks are safe.
    void run();

private:
    void handle(const SDL_Event& event);
    bool handle_shortcut(SDL_Keycode key);
    void draw();
    /// An Error becomes a message.
    void attempt(const std::function<void()>& action);
    /// The same for something that would cut a disk operation short, which is finished first.
    void attempt_at_rest(const std::function<void()>& action);
    void ask_to_open();
    void ask_to_insert(std::size_t drive);

    // menus.cpp
    void draw_menus();
    void draw_file_menu();
    void draw_machine_menu();

    session::Session& session_;
    std::deque<std::string>& messages_;
    Window window_;
    PictureView picture_;
    HostKeyboard keyboard_;
    KeyEvents key_events_;
    Runner runner_{session_, keyboard_};
    FileDialog file_dialog_;
    std::size_t dropped_files_ = 0;
    bool dialog_open_ = false;
    bool opening_help_ = false;
    bool quitting_ = false;
};

} // namespace acolyte::desktop
