// Reads the keys for dialogs and panels that handle the keyboard themselves. Dear ImGui's own
// navigation is off in them, because it would take keys that belong to the Spectrum.
#pragma once

#include <imgui.h>

namespace acolyte::desktop {

enum class Repeat { no, yes };

/// Returns true if `key` has gone down in this frame, or repeats if that is wanted.
inline bool key_pressed(ImGuiKey key, Repeat repeat = Repeat::no) {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::IsKeyPressed(key, repeat == Repeat::yes);
#else
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), repeat == Repeat::yes);
#endif
}

/// Returns true for either Enter key.
inline bool enter_pressed() {
#if IMGUI_VERSION_NUM >= 18700
    return key_pressed(ImGuiKey_Enter) || key_pressed(ImGuiKey_KeypadEnter);
#else
    return key_pressed(ImGuiKey_Enter) || key_pressed(ImGuiKey_KeyPadEnter);
#endif
}

/// Returns -1 if `back` is pressed, 1 if `forward` is, and otherwise 0. Both keys repeat.
inline int key_step(ImGuiKey back, ImGuiKey forward) {
    return (key_pressed(forward, Repeat::yes) ? 1 : 0) - (key_pressed(back, Repeat::yes) ? 1 : 0);
}

/// Scrolls the current window with the arrows and the Page keys.
inline void scroll_by_keys() {
    const float line = ImGui::GetTextLineHeightWithSpacing();
    const auto distance = [](ImGuiKey back, ImGuiKey forward, float each) {
        return static_cast<float>(key_step(back, forward)) * each;
    };
    if (const float down =
            distance(ImGuiKey_UpArrow, ImGuiKey_DownArrow, line) +
            distance(ImGuiKey_PageUp, ImGuiKey_PageDown, ImGui::GetWindowHeight() - line);
        down != 0)
        ImGui::SetScrollY(ImGui::GetScrollY() + down);
    if (const float right = distance(ImGuiKey_LeftArrow, ImGuiKey_RightArrow, 4 * line); right != 0)
        ImGui::SetScrollX(ImGui::GetScrollX() + right);
}

} // namespace acolyte::desktop
