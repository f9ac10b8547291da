#include "desktop/menus/menu_bar.hpp"

#include "desktop/widgets/key_presses.hpp"

#include <array>
#include <imgui_internal.h>
#include <utility>

namespace acolyte::desktop {
namespace {

struct Menu {
    const char* title;
    void (*draw_items)(MenuContext&);
};

constexpr std::array all_menus{Menu{"File", draw_file_menu}, Menu{"Machine", draw_machine_menu},
                               Menu{"Options", draw_options_menu}, Menu{"View", draw_view_menu},
                               Menu{"Recording", draw_recording_menu}};

/// Returns -1 or 1 if the left or the right arrow has been pressed and nothing in the open menu has
/// a use for it, and otherwise 0. Call it after the menu's items.
int take_sideways_move() {
    const ImGuiContext& imgui = *ImGui::GetCurrentContext();
    const bool sideways = imgui.NavMoveDir == ImGuiDir_Left || imgui.NavMoveDir == ImGuiDir_Right;
    if (!sideways || imgui.NavWindow != ImGui::GetCurrentWindowRead() ||
        !ImGui::NavMoveRequestButNoResultYet())
        return 0;
    ImGui::NavMoveRequestCancel();
    return imgui.NavMoveDir == ImGuiDir_Left ? -1 : 1;
}

/// Dear ImGui hides the selection until an arrow is pressed, and lets a resting pointer take it.
void show_keyboard_selection() {
    ImGui::GetCurrentContext()->NavDisableHighlight = false;
    ImGui::GetCurrentContext()->NavDisableMouseHover = true;
}

} // namespace

void MenuBar::draw() {
    if (!ImGui::BeginMainMenuBar())
        return;
    if (const auto number = std::exchange(opening_, std::nullopt)) {
        ImGui::OpenPopup(all_menus[*number].title);
        show_keyboard_selection();
    }
    for (std::size_t number = 0; number < all_menus.size(); ++number) {
        submenu(all_menus[number].title, [&] {
            all_menus[number].draw_items(context_);
            if (const int step = take_sideways_move(); step != 0)
                opening_ = (number + all_menus.size() + step) % all_menus.size();
        });
    }
    draw_restart_buttons(context_);
    // A title that kept the focus would stay highlighted after its menu had closed.
    if (ImGui::IsWindowFocused() && !opening() && !menu_is_open() && !ImGui::IsAnyItemActive())
        ImGui::FocusWindow(nullptr);
    ImGui::EndMainMenuBar();
}

bool menu_is_open() {
    return ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) &&
           ImGui::GetTopMostPopupModal() == nullptr;
}

void close_menus_on_escape() {
    if (menu_is_open() && key_pressed(ImGuiKey_Escape))
        ImGui::ClosePopupsExceptModals();
}

} // namespace acolyte::desktop
