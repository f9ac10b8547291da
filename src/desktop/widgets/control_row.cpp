#include "desktop/widgets/control_row.hpp"

#include "desktop/widgets/widgets.hpp"

#include <utility>

namespace acolyte::desktop {
namespace {

float width_with_box(const char* label) {
    return ImGui::GetFrameHeight() + ImGui::GetStyle().ItemInnerSpacing.x +
           ImGui::CalcTextSize(label, nullptr, true).x;
}

} // namespace

void ControlRow::place(float width) {
    if (!std::exchange(empty_, false))
        same_line_if_it_fits(width);
}

bool ControlRow::pressed_by_key(const char* label, bool enabled) const {
    return ring_ != nullptr && ring_->press_stop(label, enabled);
}

bool ControlRow::button(const char* label, bool enabled) {
    place(width_of_button(label));
    ImGui::BeginDisabled(!enabled);
    const bool clicked = ImGui::Button(label);
    ImGui::EndDisabled();
    return pressed_by_key(label, enabled) || clicked;
}

bool ControlRow::checkbox(const char* label, bool& ticked, bool enabled) {
    place(width_with_box(label));
    ImGui::BeginDisabled(!enabled);
    const bool clicked = ImGui::Checkbox(label, &ticked);
    ImGui::EndDisabled();
    const bool pressed = pressed_by_key(label, enabled);
    if (pressed)
        ticked = !ticked;
    return pressed || clicked;
}

bool ControlRow::radio(const char* label, bool selected) {
    place(width_with_box(label));
    const bool clicked = ImGui::RadioButton(label, selected);
    return pressed_by_key(label, true) || clicked;
}

} // namespace acolyte::desktop
