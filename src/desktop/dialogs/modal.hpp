// The parts that all modal dialogs share.
#pragma once

#include "desktop/widgets/key_presses.hpp"

#include <algorithm>
#include <imgui.h>
#include <utility>

namespace acolyte::desktop {

/// Begins a dialog in the middle of the window, if `ImGui::OpenPopup` has opened it. After a true
/// result, the caller draws it and calls `ImGui::EndPopup`. A height of 0 fits the contents. A
/// dialog is never larger than the window, and scrolls instead.
inline bool begin_dialog(const char* title, ImVec2 size, ImGuiWindowFlags flags = 0) {
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(size);
    ImGui::SetNextWindowSizeConstraints({0, 0}, ImGui::GetIO().DisplaySize);
    return ImGui::BeginPopupModal(title, nullptr,
                                  flags | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

/// Returns the width of a dialog that would like to be this many times the size of the font.
inline float dialog_width(float ems) {
    return std::min(ImGui::GetFontSize() * ems, ImGui::GetIO().DisplaySize.x * 0.95F);
}

/// Returns true if `key` has just gone down. The key press that opened the dialog does not count.
inline bool dialog_key_pressed(ImGuiKey key) {
    return !ImGui::IsWindowAppearing() && key_pressed(key);
}

inline bool dialog_enter_pressed() {
    return !ImGui::IsWindowAppearing() && enter_pressed();
}

/// Draws a button that closes the dialog, as Escape does too. Returns true if either was pressed.
inline bool close_button(const char* label) {
    const bool closing = ImGui::Button(label) || dialog_key_pressed(ImGuiKey_Escape);
    if (closing)
        ImGui::CloseCurrentPopup();
    return closing;
}

/// The frame of a dialog that the user fills in, and that has a `FocusRing`. Only one dialog can be
/// on show, so this one comes back after a message has taken its place.
class FormFrame {
public:
    /// The dialog appears at the next `begin`.
    void open() { open_ = opening_ = true; }
    bool is_open() const { return open_; }

    /// Works like `begin_dialog`.
    bool begin(const char* title, ImVec2 size) {
        if (std::exchange(opening_, false) ||
            (open_ && !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)))
            ImGui::OpenPopup(title);
        // Without this flag Dear ImGui would act on Tab too.
        return open_ && begin_dialog(title, size, ImGuiWindowFlags_NoNavInputs);
    }
    /// Call this between `begin` and `ImGui::EndPopup`.
    void close() {
        open_ = false;
        ImGui::CloseCurrentPopup();
    }

private:
    bool open_ = false;
    bool opening_ = false;
};

} // namespace acolyte::desktop
