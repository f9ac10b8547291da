#include "desktop/widgets/list_selection.hpp"

#include "desktop/widgets/key_presses.hpp"

#include <algorithm>

namespace acolyte::desktop {

void ListSelection::pick(std::size_t row, Pick how) {
    cursor_ = row;
    if (how != Pick::range || !anchor_)
        anchor_ = row;
    if (how == Pick::toggle) {
        if (rows_.erase(row) == 0)
            rows_.insert(row);
        return;
    }
    rows_.clear();
    for (std::size_t each = std::min(*anchor_, row); each <= std::max(*anchor_, row); ++each)
        rows_.insert(each);
}

ListSelection::Pick ListSelection::pick_by_modifiers() {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.KeyShift)
        return Pick::range;
    return io.KeyCtrl ? Pick::toggle : Pick::only;
}

void ListSelection::move_to(std::size_t row, bool several) {
    const Pick how = several ? pick_by_modifiers() : Pick::only;
    if (how == Pick::toggle)
        cursor_ = row;
    else
        pick(row, how);
}

bool ListSelection::follow_arrow_keys(std::size_t count, std::size_t page, bool several) {
    const std::ptrdiff_t step = key_step(ImGuiKey_UpArrow, ImGuiKey_DownArrow) +
                                key_step(ImGuiKey_PageUp, ImGuiKey_PageDown) *
                                    std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(page), 1);
    if (step == 0 || count == 0)
        return false;
    const std::ptrdiff_t from = cursor_ ? static_cast<std::ptrdiff_t>(*cursor_) : -1;
    move_to(std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(from + step, 0)), count - 1),
            several);
    return true;
}

bool ListSelection::follow_other_keys(std::size_t count) {
    if (count == 0)
        return false;
    if (key_pressed(ImGuiKey_Home)) {
        move_to(0, true);
    } else if (key_pressed(ImGuiKey_End)) {
        move_to(count - 1, true);
    } else if (key_pressed(ImGuiKey_Space) && cursor_) {
        pick(*cursor_, Pick::toggle);
    } else if (ImGui::GetIO().KeyCtrl && key_pressed(ImGuiKey_A)) {
        for (std::size_t row = 0; row < count; ++row)
            rows_.insert(row);
    } else {
        return false;
    }
    return true;
}

} // namespace acolyte::desktop
