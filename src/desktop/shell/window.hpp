// The host's window, with OpenGL and Dear ImGui set up in it. There is only one, and everything
// that draws does so between its `begin_frame` and `end_frame`.
#pragma once

#include "acolyte/desktop/preferences.hpp"

#include <SDL.h>
#include <imgui.h>
#include <optional>
#include <string>
#include <utility>

namespace acolyte::desktop {

class Window {
public:
    /// Opens where the preferences remember it. Throws an Error if there is no display.
    explicit Window(const Preferences& preferences);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// Takes the next event and shows it to Dear ImGui. Returns false if there are no more for
    /// this frame.
    bool poll(SDL_Event& event);
    /// Lets the arrows and Enter work Dear ImGui's widgets. They belong to the Spectrum otherwise.
    void set_keyboard_navigation(bool on);
    void set_title(const std::string& title);
    /// The place does not include the window manager's frame.
    WindowPlace place() const;
    void set_place(const WindowPlace& place);
    /// Returns the largest place that leaves the window's frame on its desktop.
    WindowPlace room() const;
    void maximise();
    bool maximised() const;
    /// Returns false while the window manager decides the window's size.
    bool resizable() const;
    void set_full_screen(bool on);
    /// Returns where the pointer is, even while another program drags something over the window.
    ImVec2 pointer() const;
    /// Returns how much the widgets are enlarged, which is more than 1 on a screen with small
    /// pixels.
    float scale() const { return scale_; }
    void begin_frame();
    void end_frame();

private:
    void give_to_imgui(SDL_Event event);

    SDL_Window* window_ = nullptr;
    SDL_GLContext context_ = nullptr;
    float scale_ = 1;
    bool full_screen_ = false;
    std::optional<SDL_Scancode> released_this_frame_;
    bool pressed_this_frame_ = false;
    bool enter_is_space_ = false; ///< Dear ImGui was given Space for the last press of Enter.
};

/// Returns the height of the bar along the bottom of the window.
float status_bar_height();
ImFont* fixed_width_font();

} // namespace acolyte::desktop
