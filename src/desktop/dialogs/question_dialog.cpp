#include "desktop/dialogs/question_dialog.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/dialogs/modal.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <optional>

namespace acolyte::desktop {

std::function<void()> QuestionDialog::draw() {
    constexpr const char* title = "Are you sure?";
    if (questions_.empty())
        return {};
    const Question& question = questions_.front();
    const std::size_t cancel = question.answers.size();
    if (!ImGui::IsPopupOpen(title)) {
        ImGui::OpenPopup(title);
        opened_at_ = ImGui::GetTime();
        selected_ = cancel;
        pointer_has_left_ = false;
    }
    if (!begin_dialog(title, {dialog_width(34), 0}))
        return {};
    wrapped_text(colour::plain, printable(question.text));
    draw_details(question.details);
    ImGui::Spacing();

    const bool listening = ImGui::GetTime() > opened_at_ + seconds_deaf;
    follow_arrow_keys(cancel + 1);
    std::optional<std::size_t> pressed;
    pointer_on_button_ = false;
    for (std::size_t number = 0; number <= cancel; ++number)
        if (draw_button(number < cancel ? question.answers[number].label : "Cancel", number,
                        listening))
            pressed = number;
    if (listening)
        WidgetProbe::name_last_item("Listening");
    // The buttons reach their places only in the dialog's second or third frame.
    pointer_has_left_ = pointer_has_left_ || (listening && !pointer_on_button_);
    if (dialog_key_pressed(ImGuiKey_Escape))
        pressed = cancel;

    std::function<void()> action;
    if (pressed) {
        action = *pressed < cancel ? question.answers[*pressed].action : question.cancelled;
        questions_.pop_front();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    return action;
}

void QuestionDialog::draw_details(const std::vector<std::string>& lines) {
    if (lines.empty())
        return;
    const float most = ImGui::GetIO().DisplaySize.y * 0.4F;
    ImGui::BeginChild("Details", {0, std::clamp(details_height_, 1.0F, most)}, true);
    if (ImGui::IsWindowAppearing())
        ImGui::SetScrollY(0);
    scroll_by_keys();
    for (const std::string& line : lines)
        wrapped_text(colour::dim, printable(line));
    details_height_ = ImGui::GetCursorPosY() + ImGui::GetStyle().WindowPadding.y;
    ImGui::EndChild();
}

void QuestionDialog::follow_arrow_keys(std::size_t button_count) {
    const bool tab = dialog_key_pressed(ImGuiKey_Tab);
    const bool shift = ImGui::GetIO().KeyShift;
    if (dialog_key_pressed(ImGuiKey_LeftArrow) || (tab && shift))
        selected_ = (selected_ + button_count - 1) % button_count;
    if (dialog_key_pressed(ImGuiKey_RightArrow) || (tab && !shift))
        selected_ = (selected_ + 1) % button_count;
}

bool QuestionDialog::draw_button(const std::string& label, std::size_t number, bool listening) {
    if (number > 0)
        same_line_if_it_fits(width_of_button(label.c_str()));
    const ImVec2 from = ImGui::GetCursorScreenPos();
    const ImVec2 to{from.x + width_of_button(label.c_str()), from.y + ImGui::GetFrameHeight()};
    const bool under_pointer = ImGui::IsMouseHoveringRect(from, to);
    pointer_on_button_ = pointer_on_button_ || under_pointer;
    ImGui::BeginDisabled(!listening || (under_pointer && !pointer_has_left_));
    const bool clicked = ImGui::Button(label.c_str());
    ImGui::EndDisabled();
    if (number != selected_)
        return clicked;
    outline_last_item();
    return clicked || (listening && dialog_enter_pressed());
}

} // namespace acolyte::desktop
