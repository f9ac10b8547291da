#include "desktop/shell/window.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/spectrum/picture.hpp"
#include "desktop/shell/screen_dpi.hpp"
#include "desktop/shell/window_sizer.hpp"

#include <SDL_opengl.h>
#include <algorithm>
#include <array>
#include <backends/imgui_impl_opengl2.h>
#include <cmath>
#include <utility>

// Dear ImGui renamed this header when SDL 3 came.
#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

namespace acolyte::desktop {

// The build embeds the two fonts and defines these functions.
ByteView font_file();
ByteView fixed_width_font_file();

namespace {

using spectrum::Picture;

constexpr float font_pixels = 16;
constexpr float fixed_width_font_pixels = 15;
constexpr float bar_padding = 5;
/// This covers the menu bar's one line and the status bar's two.
constexpr int bars_height = static_cast<int>(3 * font_pixels + 5 * bar_padding);

[[noreturn]] void fail_to_open(const std::string& cause) {
    SDL_Quit();
    throw Error("cannot open a window: " + cause + "; `acolyte exec` runs without one");
}

/// Returns the usable part of the screen that holds `window`, or of the first screen for null.
WindowPlace desktop_of(SDL_Window* window) {
    SDL_Rect desktop{};
    const int screen = window != nullptr ? SDL_GetWindowDisplayIndex(window) : 0;
    SDL_GetDisplayUsableBounds(std::max(screen, 0), &desktop);
    return {desktop.x, desktop.y, desktop.w, desktop.h};
}

/// Returns the place for a window that has none remembered. The picture gets the largest whole
/// scale that leaves some of the desktop free, but at least twice the widgets' scale.
WindowPlace first_place(int bars, float widget_scale) {
    const WindowPlace desktop = desktop_of(nullptr);
    const int scale =
        std::max(static_cast<int>(2 * widget_scale),
                 (desktop.height * 9 / 10 - bars) / static_cast<int>(Picture::height));
    const int width = static_cast<int>(Picture::width) * scale;
    const int height = static_cast<int>(Picture::height) * scale + bars;
    return keep_within({desktop.x + (desktop.width - width) / 2,
                        desktop.y + (desktop.height - height) / 2, width, height},
                       desktop);
}

/// Returns 1, 1.5, 2 and so on.
float scale_for_screen() {
    // The debugger's window is 720 pixels high at a scale of 1, and has to fit on the desktop.
    const float most = std::max(1.0F, static_cast<float>(desktop_of(nullptr).height) / 720);
    return std::floor(std::clamp(screen_dpi() / usual_dpi + 0.2F, 1.0F, most) * 2) / 2;
}

/// `density` is the number of the screen's pixels in each of the window's units.
void add_font(ByteView file, float pixels, float density) {
    ImFontConfig font;
    font.FontDataOwnedByAtlas = false;
    // The ranges are Latin, Greek and Cyrillic for file names, punctuation, and the Spectrum's
    // arrow and block graphics.
    static constexpr std::array<ImWchar, 11> ranges{0x20,   0x17F,  0x370,  0x45F,  0x2010, 0x2026,
                                                    0x2191, 0x2191, 0x2580, 0x259F, 0};
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<u8*>(file.data()),
                                               static_cast<int>(file.size()),
                                               std::floor(pixels * density), &font, ranges.data());
    ImGui::GetIO().FontGlobalScale = 1 / density;
}

void set_style(float scale, float density) {
    ImGui::GetIO().IniFilename = nullptr;
    add_font(font_file(), font_pixels * scale, density);
    add_font(fixed_width_font_file(), fixed_width_font_pixels * scale, density);

    ImGuiStyle& style = ImGui::GetStyle();
    style.FramePadding = {8, bar_padding};
    style.ItemSpacing = {10, bar_padding};
    style.WindowPadding = {12, 10};
    style.FrameRounding = style.PopupRounding = 3;
    style.Colors[ImGuiCol_PopupBg] = style.Colors[ImGuiCol_WindowBg] =
        style.Colors[ImGuiCol_MenuBarBg] = {0.13F, 0.13F, 0.15F, 1};
    style.Colors[ImGuiCol_TextDisabled] = {0.62F, 0.62F, 0.65F, 1};
    style.Colors[ImGuiCol_HeaderHovered] = {0.26F, 0.59F, 0.98F, 0.4F};
    style.Colors[ImGuiCol_ModalWindowDimBg] = {0, 0, 0, 0.5F};
    style.ScaleAllSizes(scale);
}

} // namespace

Window::Window(const Preferences& preferences) {
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        fail_to_open(SDL_GetError());
    // SDL falls back on a driver that shows nothing, and the program would seem to hang.
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    if ((driver == "offscreen" || driver == "dummy") && SDL_getenv("SDL_VIDEODRIVER") == nullptr)
        fail_to_open("there is no display");
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    scale_ = scale_for_screen();
    const int bars = static_cast<int>(bars_height * scale_);
    const bool remembered = preferences.window.width > 0 && preferences.window.height > 0;
    const WindowPlace wanted = remembered ? preferences.window : first_place(bars, scale_);
    // SDL refuses a window that is larger than this, and no screen is.
    constexpr int largest = 16384;
    window_ = SDL_CreateWindow("Acolyte", wanted.x, wanted.y, std::min(wanted.width, largest),
                               std::min(wanted.height, largest),
                               SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    context_ = window_ != nullptr ? SDL_GL_CreateContext(window_) : nullptr;
    if (context_ == nullptr)
        fail_to_open(SDL_GetError());
    SDL_SetWindowMinimumSize(window_, Picture::width, static_cast<int>(Picture::height) + bars);
    // The size of the frame is known only now, and a remembered screen may have been unplugged.
    SDL_PumpEvents();
    set_place(keep_within(wanted, room()));
    SDL_GL_SetSwapInterval(1);

    ImGui::CreateContext();
    int units = 1;
    int pixels = 1;
    SDL_GetWindowSize(window_, &units, nullptr);
    SDL_GL_GetDrawableSize(window_, &pixels, nullptr);
    set_style(scale_, static_cast<float>(pixels) / static_cast<float>(units));
    ImGui_ImplSDL2_InitForOpenGL(window_, context_);
    ImGui_ImplOpenGL2_Init();
    // OpenGL has its own copy of the fonts' pixels from here on.
    ImGui_ImplOpenGL2_CreateDeviceObjects();
    ImGui::GetIO().Fonts->ClearTexData();
}

Window::~Window() {
    ImGui_ImplOpenGL2_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
    SDL_GL_DeleteContext(context_);
    SDL_DestroyWindow(window_);
    SDL_Quit();
}

bool Window::poll(SDL_Event& event) {
    // Dear ImGui looks at the keys once a frame, so a release waits until it has seen the press,
    // and a second press of the same key waits until it has seen the release.
    SDL_PumpEvents();
    if (SDL_PeepEvents(&event, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) != 1 ||
        (event.type == SDL_KEYUP && pressed_this_frame_) ||
        (event.type == SDL_KEYDOWN && event.key.keysym.scancode == released_this_frame_))
        return false;
    SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
    pressed_this_frame_ = pressed_this_frame_ || event.type == SDL_KEYDOWN;
    if (event.type == SDL_KEYUP)
        released_this_frame_ = event.key.keysym.scancode;
    give_to_imgui(event);
    return true;
}

/// Older versions of Dear ImGui choose a menu item only with Space, so they get that for Enter.
void Window::give_to_imgui(SDL_Event event) {
    ImGuiIO& io = ImGui::GetIO();
    SDL_Keysym& key = event.key.keysym;
    if ((event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) &&
        (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER)) {
        if (event.type == SDL_KEYDOWN && event.key.repeat == 0)
            enter_is_space_ =
                (io.ConfigFlags & ImGuiConfigFlags_NavEnableKeyboard) != 0 && !io.WantTextInput;
        if (enter_is_space_) {
            key.sym = SDLK_SPACE;
            key.scancode = SDL_SCANCODE_SPACE;
        }
    }
    ImGui_ImplSDL2_ProcessEvent(&event);
#if IMGUI_VERSION_NUM < 18700
    // This version asks for the modifiers as they are now, when a quick Shift is already up again.
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
        io.KeyShift = (key.mod & KMOD_SHIFT) != 0;
        io.KeyCtrl = (key.mod & KMOD_CTRL) != 0;
        io.KeyAlt = (key.mod & KMOD_ALT) != 0;
    }
#endif
}

void Window::set_keyboard_navigation(bool on) {
    ImGuiConfigFlags& flags = ImGui::GetIO().ConfigFlags;
    flags = on ? flags | ImGuiConfigFlags_NavEnableKeyboard
               : flags & ~ImGuiConfigFlags_NavEnableKeyboard;
}

void Window::set_title(const std::string& title) {
    if (title != SDL_GetWindowTitle(window_))
        SDL_SetWindowTitle(window_, title.c_str());
}

WindowPlace Window::place() const {
    WindowPlace place;
    SDL_GetWindowPosition(window_, &place.x, &place.y);
    SDL_GetWindowSize(window_, &place.width, &place.height);
    return place;
}

void Window::set_place(const WindowPlace& wanted) {
    const WindowPlace before = place();
    if (before.width != wanted.width || before.height != wanted.height)
        SDL_SetWindowSize(window_, wanted.width, wanted.height);
    if (const WindowPlace now = place(); now.x != wanted.x || now.y != wanted.y)
        SDL_SetWindowPosition(window_, wanted.x, wanted.y);
}

WindowPlace Window::room() const {
    int top = 0;
    int left = 0;
    int bottom = 0;
    int right = 0;
    SDL_GetWindowBordersSize(window_, &top, &left, &bottom, &right);
    const WindowPlace desktop = desktop_of(window_);
    return {desktop.x + left, desktop.y + top, desktop.width - left - right,
            desktop.height - top - bottom};
}

void Window::maximise() {
    SDL_MaximizeWindow(window_);
}

bool Window::maximised() const {
    return (SDL_GetWindowFlags(window_) & SDL_WINDOW_MAXIMIZED) != 0;
}

bool Window::resizable() const {
    return !full_screen_ && !maximised() &&
           (SDL_GetWindowFlags(window_) & SDL_WINDOW_MINIMIZED) == 0;
}

void Window::set_full_screen(bool on) {
    if (std::exchange(full_screen_, on) != on)
        SDL_SetWindowFullscreen(window_, on ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

ImVec2 Window::pointer() const {
    SDL_Point pointer{};
    SDL_Point corner{};
    SDL_GetGlobalMouseState(&pointer.x, &pointer.y);
    SDL_GetWindowPosition(window_, &corner.x, &corner.y);
    return {static_cast<float>(pointer.x - corner.x), static_cast<float>(pointer.y - corner.y)};
}

void Window::begin_frame() {
    ImGui_ImplOpenGL2_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    ImGui::NewFrame();
    pressed_this_frame_ = false;
    released_this_frame_.reset();
}

void Window::end_frame() {
    ImGui::Render();
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL2_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(window_);
}

float status_bar_height() {
    return (2 * font_pixels + 3 * bar_padding) * ImGui::GetFontSize() / font_pixels;
}

ImFont* fixed_width_font() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

} // namespace acolyte::desktop
