#pragma once

#include "acolyte/desktop/joysticks.hpp"
#include "debug_view.hpp"
#include "file_dialog.hpp"
#include "key_events.hpp"
#include "picture_view.hpp"
#include "runner.hpp"
#include "window.hpp"

namespace acolyte::desktop {

class App {
public:
    /// `messages` are shown one by one, and others may add to them.
    App(session::Session& session, sound::Stereo stereo, std::deque<std::string>& messages);

    /// Until the window is closed and the disks are safe.
    void run();

private:
    bool may_quit();
    void hurry_to(TStates time);
    void advance();
    void show_debugger(bool shown);
    void handle(const SDL_Event& event);
    bool handle_debugger_key(const SDL_KeyboardEvent& event);
    bool handle_shortcut(SDL_Keycode key);
    void draw();
    /// An Error becomes a message.
    void attempt(const std::function<void()>& action);
    /// The same for something that would cut a disk operation short, which is finished first.
    void attempt_at_rest(const std::function<void()>& action);
    void ask_to_read(std::string title, FileDialog::Chosen chosen);
    void ask_to_write(std::string title, std::string name, bool replaces,
                      FileDialog::Chosen chosen);

    // menus.cpp
    void draw_menus();
    void draw_file_menu();
    void draw_machine_menu();
    void draw_recording_menu();
    void draw_options_menu();
    void draw_view_menu();

    // panels.cpp
    void draw_tape_panel();
    void draw_tape_blocks();
    void draw_printer_panel();

    session::Session& session_;
    std::deque<std::string>& messages_;
    Window window_;
    PictureView picture_;
    HostKeyboard keyboard_;
    KeyEvents key_events_;
    Joysticks joysticks_;
    DebugView debug_view_{session_};
    Runner runner_{debug_view_.debugger(), keyboard_, joysticks_};
    FileDialog file_dialog_;
    std::size_t dropped_files_ = 0;
    std::pair<int, int> plain_size_;
    std::optional<Layout> saved_layout_;
    bool layout_tried_ = false;
    bool debugging_ = false;
    bool rewinding_ = false;
    bool warned_of_loss_ = false;
    bool dialog_open_ = false;
    bool tape_panel_open_ = false;
    bool printer_panel_open_ = false;
    bool printer_was_blank_ = true;
    bool opening_help_ = false;
    bool quitting_ = false;
    bool pack_recording_ = false;
};

} // namespace acolyte::desktop
