// The frame of a small panel that first appears in a right-hand corner of the window.
#pragma once

#include "desktop/shell/window.hpp"

#include <algorithm>

namespace acolyte::desktop {

enum class Corner { top_right, bottom_right };

/// Works as `ImGui::Begin` does, so `ImGui::End` must follow whatever it returns. The panel can be
/// moved and resized, but it stays between the menu bar and the status bar.
inline bool begin_corner_panel(const char* title, bool& open, Corner corner) {
    const float em = ImGui::GetFontSize();
    const float top = ImGui::GetFrameHeight();
    const ImVec2 end{ImGui::GetIO().DisplaySize.x,
                     ImGui::GetIO().DisplaySize.y - status_bar_height()};
    const ImVec2 room{end.x, end.y - top};
    const bool at_top = corner == Corner::top_right;
    ImGui::SetNextWindowPos({end.x, at_top ? top : end.y}, ImGuiCond_Appearing,
                            {1, at_top ? 0.0F : 1.0F});
    // With half of the height each, the panels of both corners can be open together.
    ImGui::SetNextWindowSize({em * 23, std::min(em * 17, room.y / 2)}, ImGuiCond_FirstUseEver);
    ImGui::SetNextWindowSizeConstraints({std::min(em * 14, room.x), std::min(em * 11, room.y)},
                                        room);
    const bool shown = ImGui::Begin(title, &open, ImGuiWindowFlags_NoCollapse);

    const ImVec2 position = ImGui::GetWindowPos();
    const ImVec2 size = ImGui::GetWindowSize();
    const ImVec2 inside{std::max(0.0F, std::min(position.x, end.x - size.x)),
                        std::max(top, std::min(position.y, end.y - size.y))};
    if (!ImGui::IsAnyMouseDown() && (inside.x != position.x || inside.y != position.y))
        ImGui::SetWindowPos(inside);
    return shown;
}

} // namespace acolyte::desktop
