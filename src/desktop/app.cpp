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
    std::deque<std::string> messages;
    session::Session session(std::move(options), [&](const std::string& message) {
        report(message);
        messages.push_back(message);
    });
    if (demo)
        session.open_demo();
    App(session, stereo, messages).run();
}

App::App(session::Session& session, sound::Stereo stereo, std::deque<std::string>& messages)
    : session_(session), messages_(messages) {
    runner_.stereo = stereo;
}

void App::run() {
    bool warned = false;
    for (;;) {
        for (SDL_Event event; window_.poll(event);)
            handle(event);
        if (std::exchange(quitting_, false)) {
            // If the disks can be saved nowhere, the window stays once, for the user to make room.
            if (warned)
                return runner_.finish();
            attempt([&] {
                warned = true;
                runner_.finish();
                warned = false;
            });
            if (!warned)
                return;
        }
        for (std::size_t number = 0; number < spectrum::joystick::count; ++number)
            session_.set_joystick(number, joysticks_.switches(number));
        // The machine waits for a dialog, so that what is saved is the moment that was on show.
        if (dialog_open_)
            runner_.wait();
        else
            attempt([&] { runner_.advance(); });
        draw();
    }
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
        runner_.finish();
        action();
    });
}

void App::handle(const SDL_Event& event) {
    if (joysticks_.handle(event))
        return;
    switch (event.type) {
    case SDL_QUIT: quitting_ = true; break;
    case SDL_DROPBEGIN: dropped_files_ = 0; break;
    case SDL_DROPFILE:
        // Of files dropped together the first is run, and the second goes into drive 2.
        attempt_at_rest([&] {
            const std::size_t drive = dropped_files_++;
            if (drive == 0)
                session_.open(event.drop.file);
            else if (drive == 1)
                session_.insert(drive, event.drop.file);
        });
        SDL_free(event.drop.file);
        break;
    case SDL_DROPTEXT: SDL_free(event.drop.file); break;
    case SDL_KEYDOWN:
        if (dialog_open_ || (event.key.repeat == 0 && handle_shortcut(event.key.keysym.sym)))
            break;
        [[fallthrough]];
    default:
        if (!dialog_open_)
            key_events_.handle(event, session_.firmware().basic.original, keyboard_);
    }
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
    case SDLK_F7: tape_panel_open_ = !tape_panel_open_; break;
    case SDLK_F8: printer_panel_open_ = !printer_panel_open_; break;
    case SDLK_F5: attempt_at_rest([&] { session_.reset(); }); break;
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
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    picture_.draw(session_.machine().video().picture(), {0, ImGui::GetFrameHeight()},
                  {size.x, size.y - status_bar_height()});
    draw_status_bar(session_, runner_.unthrottled());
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
    if (dialog_open_) {
        keyboard_.release_all();
        joysticks_.release_keys();
    }
    window_.end_frame();
}

} // namespace acolyte::desktop
