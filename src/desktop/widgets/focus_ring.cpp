#include "desktop/widgets/focus_ring.hpp"

#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>

namespace acolyte::desktop {

void FocusRing::begin_frame(bool listening, bool takes_tab) {
    listening_ = listening;
    moved_ = false;
    const auto current = std::ranges::find(stops_, focused_, &Stop::name);
    if (current == stops_.end()) {
        focus_home();
    } else if (listening) {
        const auto position = static_cast<std::size_t>(current - stops_.begin());
        if (takes_tab && key_pressed(ImGuiKey_Tab, Repeat::yes))
            move(position, ImGui::GetIO().KeyShift ? -1 : 1);
        else if (!current->takes_arrows)
            move(position, key_step(ImGuiKey_LeftArrow, ImGuiKey_RightArrow));
    }
    stops_.clear();
}

void FocusRing::move(std::size_t from, int step) {
    const std::size_t count = stops_.size();
    for (std::size_t distance = 1; step != 0 && distance < count && !moved_; ++distance) {
        const Stop& next = stops_[(step > 0 ? from + distance : from + count - distance) % count];
        if (next.enabled) {
            focused_ = next.name;
            moved_ = true;
        }
    }
}

bool FocusRing::stop(const std::string& name, bool enabled) {
    stops_.push_back({name, enabled, true});
    // The key that brought the focus here is not meant for the widget too.
    return enabled && has_focus(name) && !moved_;
}

bool FocusRing::press_stop(const std::string& name, bool enabled) {
    const bool focused = stop(name, enabled);
    stops_.back().takes_arrows = false;
    mark_last_item(name);
    const bool pressed = focused && (enter_pressed() || key_pressed(ImGuiKey_Space));
    // The button may pass the focus on, and the next stop must not take the same key.
    moved_ = moved_ || pressed;
    return pressed;
}

void FocusRing::mark_last_item(const std::string& name) {
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) &&
        ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows |
                               ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
        ImGui::IsMouseHoveringRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax()))
        focused_ = name;
    if (!has_focus(name))
        return;
    outline_last_item();
    if (moved_)
        scroll_to_last_item();
}

} // namespace acolyte::desktop
