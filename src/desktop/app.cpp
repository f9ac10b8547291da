#include "app.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/desktop/desktop.hpp"
#include "dialogs.hpp"
#include "status_bar.hpp"

#include <utility>

namespace acolyte::desktop {

void run(session::Options options, const session::Session::Notify& report) {
    const bool demo = options.files.empty() && options.request.interface != mgt::Interface::none;
    options.write_back = true;
    std::deque<std::string> messages;
    session::Session session(std::move(options), [&](const std::string& message) {
        report(message);
        messages.push_back(message);
    });
    if (demo)
        session.open_demo();
    App(session, messages).run();
}

App::App(session::Session& session, std::deque<std::string>& messages)
    : session_(session), messages_(messages) {}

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
    case SDLK_F3: ask_to_open(); break;
    case SDLK_F5: attempt_at_rest([&] { session_.reset(); }); break;
    case SDLK_F12: attempt([&] { session_.press_button(); }); break;
    default: return false;
    }
    return true;
}

void App::ask_to_open() {
    dialog_open_ = true;
    file_dialog_.open("Open and run", [this](const media::Path& path) {
        attempt_at_rest([&] { session_.open(path); });
    });
}

void App::ask_to_insert(std::size_t drive) {
    file_dialog_.open("Insert in drive " + std::to_string(drive + 1),
                      [this, drive](const media::Path& path) {
                          attempt_at_rest([&] { session_.insert(drive, path); });
                      });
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
    file_dialog_.draw();
    draw_key_help(std::exchange(opening_help_, false));
    draw_messages(messages_);
    dialog_open_ = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
    if (dialog_open_)
        keyboard_.release_all();
    window_.end_frame();
}

} // namespace acolyte::desktop
