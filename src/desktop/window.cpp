#include "window.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/spectrum/picture.hpp"

#include <SDL_opengl.h>
#include <algorithm>
#include <backends/imgui_impl_opengl2.h>
#include <backends/imgui_impl_sdl.h>
#include <imgui.h>

namespace acolyte::desktop {

/// Embedded by the build.
ByteView font_file();

namespace {

using spectrum::Picture;

constexpr float font_pixels = 16;
constexpr float bar_padding = 5;
/// The menu bar's one line and the status bar's two.
constexpr int bars_height = static_cast<int>(3 * font_pixels + 5 * bar_padding);

[[noreturn]] void fail(const std::string& cause) {
    SDL_Quit();
    throw Error("cannot open a window: " + cause + "; `acolyte exec` runs without one");
}

/// The largest whole scale, from 2, at which the window leaves the desktop some room.
int first_scale() {
    SDL_Rect desktop{};
    SDL_GetDisplayUsableBounds(0, &desktop);
    return std::max(2, (desktop.h * 9 / 10 - bars_height) / static_cast<int>(Picture::height));
}

void set_style() {
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    ImFontConfig font;
    font.FontDataOwnedByAtlas = false;
    // Latin, Greek and Cyrillic for file names, and punctuation.
    static constexpr std::array<ImWchar, 7> ranges{0x20, 0x17F, 0x370, 0x45F, 0x2010, 0x2026, 0};
    io.Fonts->AddFontFromMemoryTTF(const_cast<u8*>(font_file().data()),
                                   static_cast<int>(font_file().size()), font_pixels, &font,
                                   ranges.data());

    io.Fonts->AddFontDefault();

    ImGuiStyle& style = ImGui::GetStyle();
    style.FramePadding = {8, bar_padding};
    style.ItemSpacing = {10, bar_padding};
    style.WindowPadding = {12, 10};
    style.FrameRounding = style.PopupRounding = 3;
    style.Colors[ImGuiCol_PopupBg] = style.Colors[ImGuiCol_WindowBg] =
        style.Colors[ImGuiCol_MenuBarBg] = {0.13F, 0.13F, 0.15F, 1};
    style.Colors[ImGuiCol_TextDisabled] = {0.62F, 0.62F, 0.65F, 1};
    style.Colors[ImGuiCol_ModalWindowDimBg] = {0, 0, 0, 0.5F};
}

} // namespace

Window::Window() {
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        fail(SDL_GetError());
    // SDL falls back on a driver that shows nothing, and the program would seem to hang.
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    if ((driver == "offscreen" || driver == "dummy") && SDL_getenv("SDL_VIDEODRIVER") == nullptr)
        fail("there is no display");
    const int scale = first_scale();
    window_ = SDL_CreateWindow("Acolyte", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                               static_cast<int>(Picture::width) * scale,
                               static_cast<int>(Picture::height) * scale + bars_height,
                               SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    context_ = window_ != nullptr ? SDL_GL_CreateContext(window_) : nullptr;
    if (context_ == nullptr)
        fail(SDL_GetError());
    SDL_SetWindowMinimumSize(window_, Picture::width, Picture::height + bars_height);
    SDL_GL_SetSwapInterval(1);

    ImGui::CreateContext();
    set_style();
    ImGui_ImplSDL2_InitForOpenGL(window_, context_);
    ImGui_ImplOpenGL2_Init();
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
    // Dear ImGui looks at the keys once a frame, so a release waits until it has seen the press.
    SDL_PumpEvents();
    if (SDL_PeepEvents(&event, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) != 1 ||
        (event.type == SDL_KEYUP && pressed_this_frame_))
        return false;
    SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
    pressed_this_frame_ = pressed_this_frame_ || event.type == SDL_KEYDOWN;
    ImGui_ImplSDL2_ProcessEvent(&event);
    return true;
}

void Window::set_title(const std::string& title) {
    if (title != SDL_GetWindowTitle(window_))
        SDL_SetWindowTitle(window_, title.c_str());
}

void Window::begin_frame() {
    ImGui_ImplOpenGL2_NewFrame();
    ImGui_ImplSDL2_NewFrame(window_);
    ImGui::NewFrame();
    pressed_this_frame_ = false;
}

void Window::end_frame() {
    ImGui::Render();
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL2_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(window_);
}

float status_bar_height() {
    return 2 * font_pixels + 3 * bar_padding;
}

} // namespace acolyte::desktop
