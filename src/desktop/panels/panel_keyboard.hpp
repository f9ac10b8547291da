// Decides when the keys belong to a panel and not to the Spectrum. The panel takes them when the
// user asks, and gives them back at Escape, at a click elsewhere, or when it is closed.
#pragma once

#include "desktop/dialogs/question_dialog.hpp"
#include "desktop/widgets/area.hpp"
#include "desktop/widgets/key_presses.hpp"

#include <optional>
#include <utility>

namespace acolyte::desktop {

class PanelKeyboard {
public:
    void take() {
        // The key that has called the panel up is not meant for one of its controls.
        taken_ = popup_was_open_ = true;
        popup_seen_at_.reset();
        last_frame_ = ImGui::GetFrameCount();
    }
    void give_back() { taken_ = false; }
    bool taken() const { return taken_; }
    /// Returns true for as long after a dialog or a menu as a question would take no answer.
    bool just_left_popup() const {
        return popup_seen_at_ && ImGui::GetTime() < *popup_seen_at_ + QuestionDialog::seconds_deaf;
    }

    /// Call this once in each frame in which the panel is drawn. Returns true if the panel is to
    /// act on this frame's keys, which it is not while a menu, a dialog or a text box has them.
    bool listen(const Area& panel) {
        const int frame = ImGui::GetFrameCount();
        // A panel that has just been opened may wait a frame for its room.
        if (frame > std::exchange(last_frame_, frame) + 2)
            give_back();
        // The key that closes a menu is still new when the panel is drawn after it.
        const bool popup_open = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
        if (popup_open)
            popup_seen_at_ = ImGui::GetTime();
        if (std::exchange(popup_was_open_, popup_open) || popup_open)
            return false;
        const ImGuiIO& io = ImGui::GetIO();
        if (key_pressed(ImGuiKey_Escape) ||
            (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !panel.contains(io.MousePos)))
            give_back();
        return taken_ && !io.KeyAlt && !io.WantTextInput;
    }

private:
    bool taken_ = false;
    bool popup_was_open_ = false;
    std::optional<double> popup_seen_at_;
    int last_frame_ = 0;
};

} // namespace acolyte::desktop
