// The main loop, and the window's events.
#include "app.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/desktop/desktop.hpp"
#include "dialogs.hpp"
#include "status_bar.hpp"

#include <utility>

namespace acolyte::desktop {

void run(session::Options options, sound::Stereo stereo, const session::Session::Notify& report) {
    const bool demo = options.files.empty() && options.request.interface != mgt::Interface::none;
    options.write_back = true;
    options.tape_output = options.tape_output.value_or(media::user_data_folder() / "saved.tap");
    // The demo disk goes in first.
    const auto record = std::exchange(options.record, std::nullopt);
    std::deque<std::string> messages;
    session::Session session(std::move(options), [&](const std::string& message) {
        report(message);
        messages.push_back(message);
    });
    if (demo)
        session.open_demo();
    if (record)
        session.start_recording(*record, session.options().pack_recording);
    App(session, stereo, messages).run();
}

App::App(session::Session& session, sound::Stereo stereo, std::deque<std::string>& messages)
    : session_(session), messages_(messages) {
    runner_.stereo = stereo;
}

void App::run() {
    while (!quitting_ || !may_quit()) {
        for (SDL_Event event; window_.poll(event);)
            handle(event);
        attempt([&] { advance(); });
        draw();
    }
}

/// If the disks can be saved nowhere, the window stays once, for the user to make room.
bool App::may_quit() {
    quitting_ = false;
    attempt([&] { show_debugger(false); });
    try {
        runner_.finish_disk_work();
        session_.stop_recording();
        session_.save_disks();
        return true;
    } catch (const Error& error) {
        if (std::exchange(warned_of_loss_, true))
            throw;
        messages_.emplace_back(error.what());
        return false;
    }
}

void App::hurry_to(TStates time) {
    runner_.hurry_to = time;
    debug_view_.paused = false;
}

void App::advance() {
    if (const auto time = std::exchange(debug_view_.wanted_time, std::nullopt))
        hurry_to(*time);
    else if (debug_view_.paused)
        runner_.hurry_to.reset();
    if (rewinding_) {
        runner_.rewind();
    } else if (dialog_open_ || debug_view_.paused) {
        // The machine waits for a dialog, so that what is saved is the moment that was on show.
        runner_.wait();
    } else if (const auto stop = runner_.advance()) {
        debug_view_.on_stop(*stop);
        show_debugger(true);
    }
}

void App::show_debugger(bool shown) {
    if (std::exchange(debugging_, shown) == shown)
        return;
    Layout& layout = debug_view_.layout;
    if (shown) {
        // A file that cannot be read is not written either.
        if (!std::exchange(layout_tried_, true))
            attempt([&] { saved_layout_ = layout = read_layout(layout_file()); });
        plain_size_ = window_.size();
        window_.resize({layout.width, layout.height});
        return;
    }
    std::tie(layout.width, layout.height) = window_.size();
    window_.resize(plain_size_);
    debug_view_.paused = false;
    if (saved_layout_ && std::exchange(*saved_layout_, layout) != layout)
        write_layout(layout_file(), layout);
}

void App::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        messages_.emplace_back(error.what());
    }
}

void App::attempt_at_rest(const std::function<void()>& action) {
    attempt([&] {
        if (!debug_view_.paused)
            runner_.finish_disk_work();
        action();
    });
}

void App::handle(const SDL_Event& event) {
    const bool typing_elsewhere =
        dialog_open_ || ImGui::GetIO().WantTextInput || (debugging_ && debug_view_.editing());
    if ((!typing_elsewhere || event.type != SDL_KEYDOWN) && joysticks_.handle(event))
        return;
    switch (event.type) {
    case SDL_QUIT: quitting_ = true; return;
    case SDL_DROPBEGIN: dropped_files_ = 0; return;
    case SDL_DROPFILE:
        // Of files dropped together the first is run, and the second goes into drive 2.
        attempt_at_rest([&] {
            const std::size_t drive = dropped_files_++;
            if (drive == 0)
                session_.open(event.drop.file);
            else if (drive == 1)
                session_.insert(drive, event.drop.file);
        });
        [[fallthrough]];
    case SDL_DROPTEXT: SDL_free(event.drop.file); return;
    case SDL_KEYDOWN:
        if (!dialog_open_ && (handle_debugger_key(event.key) ||
                              (event.key.repeat == 0 && handle_shortcut(event.key.keysym.sym))))
            return;
        break;
    case SDL_KEYUP:
        // A player who rewinds means to do it differently.
        if (event.key.keysym.sym == SDLK_F4 && std::exchange(rewinding_, false) &&
            !debug_view_.paused)
            session_.leave_future();
        break;
    default: break;
    }
    if (!typing_elsewhere && !debug_view_.paused)
        key_events_.handle(event, session_.firmware().basic.original, keyboard_);
}

bool App::handle_debugger_key(const SDL_KeyboardEvent& event) {
    const SDL_Keycode key = event.keysym.sym;
    if (key != SDLK_F9 && key != SDLK_F10 && key != SDLK_F11)
        return false;
    show_debugger(true);
    if ((event.keysym.mod & KMOD_SHIFT) != 0)
        debug_view_.execute(key == SDLK_F9    ? "reverse-continue"
                            : key == SDLK_F10 ? "back"
                                              : "finish");
    else if (key != SDLK_F9)
        debug_view_.execute(key == SDLK_F10 ? "next" : "step");
    else if (event.repeat == 0)
        debug_view_.pause_or_resume();
    // The Shift of a shortcut is not the Spectrum's.
    keyboard_.release_all();
    return true;
}

bool App::handle_shortcut(SDL_Keycode key) {
    switch (key) {
    case SDLK_F1: opening_help_ = true; break;
    case SDLK_F2:
        ask_to_write("Save as .state, .szx, .z80 or .sna", "spectrum.state", true,
                     [this](const media::Path& path) { session_.save_state(path); });
        break;
    case SDLK_F3:
        ask_to_read("Open and run", [this](const media::Path& path) { session_.open(path); });
        break;
    case SDLK_F4: rewinding_ = true; break;
    case SDLK_F5: attempt_at_rest([&] { session_.reset(); }); break;
    case SDLK_F6: attempt([&] { show_debugger(!debugging_); }); break;
    case SDLK_F7: tape_panel_open_ = !tape_panel_open_; break;
    case SDLK_F8: printer_panel_open_ = !printer_panel_open_; break;
    case SDLK_F12: attempt([&] { session_.press_button(); }); break;
    default: return false;
    }
    return true;
}

void App::ask_to_read(std::string title, FileDialog::Chosen chosen) {
    dialog_open_ = true;
    file_dialog_.open(
        {std::move(title), [this, chosen = std::move(chosen)](const media::Path& path) {
             attempt_at_rest([&] { chosen(path); });
         }});
}

void App::ask_to_write(std::string title, std::string name, bool replaces,
                       FileDialog::Chosen chosen) {
    dialog_open_ = true;
    file_dialog_.open({std::move(title),
                       [this, chosen = std::move(chosen)](const media::Path& path) {
                           attempt([&] { chosen(path); });
                       },
                       std::move(name), replaces});
}

void App::draw() {
    window_.set_title(session_.machine().disk(0) != nullptr ? disk_name(session_, 0) + " - Acolyte"
                                                            : "Acolyte");
    window_.begin_frame();
    draw_menus();
    const ImVec2 from{0, ImGui::GetFrameHeight()};
    const ImVec2 to{ImGui::GetIO().DisplaySize.x,
                    ImGui::GetIO().DisplaySize.y - status_bar_height()};
    if (debugging_)
        debug_view_.draw(from, to, picture_);
    else
        picture_.draw(session_.machine().video().picture(), from, to,
                      *ImGui::GetBackgroundDrawList());
    draw_status_bar(session_, runner_.unthrottled() && !debug_view_.paused);

    // The first thing printed brings the printer into view.
    const bool blank = session_.printer().text().empty();
    printer_panel_open_ =
        (std::exchange(printer_was_blank_, blank) && !blank) || printer_panel_open_;
    if (tape_panel_open_)
        draw_tape_panel();
    if (printer_panel_open_)
        draw_printer_panel();
    file_dialog_.draw();
    draw_key_help(std::exchange(opening_help_, false));
    draw_messages(messages_);
    dialog_open_ = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
    if (dialog_open_ || debug_view_.paused || ImGui::GetIO().WantTextInput) {
        keyboard_.release_all();
        joysticks_.release_keys();
    }
    window_.end_frame();
}

} // namespace acolyte::desktop
