#include "desktop/shell/question_dialog.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/modal.hpp"
#include "desktop/shell/widget_probe.hpp"
#include "desktop/shell/widgets.hpp"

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
    const float width = std::min(ImGui::GetFontSize() * 34, ImGui::GetIO().DisplaySize.x * 0.95F);
    if (!begin_dialog(title, {width, 0}))
        return {};
    wrapped_text(colour::plain, printable(question.text));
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

void QuestionDialog::follow_arrow_keys(std::size_t button_count) {
    if (dialog_key_pressed(ImGuiKey_LeftArrow))
        selected_ = (selected_ + button_count - 1) % button_count;
    if (dialog_key_pressed(ImGuiKey_RightArrow) || dialog_key_pressed(ImGuiKey_Tab))
        selected_ = (selected_ + 1) % button_count;
}

bool QuestionDialog::draw_button(const std::string& label, std::size_t number, bool listening) {
    if (number > 0)
        ImGui::SameLine();
    const ImGuiStyle& style = ImGui::GetStyle();
    const ImVec2 from = ImGui::GetCursorScreenPos();
    const ImVec2 to{from.x + ImGui::CalcTextSize(label.c_str()).x + 2 * style.FramePadding.x,
                    from.y + ImGui::GetFrameHeight()};
    const bool under_pointer = ImGui::IsMouseHoveringRect(from, to);
    pointer_on_button_ = pointer_on_button_ || under_pointer;
    ImGui::BeginDisabled(!listening || (under_pointer && !pointer_has_left_));
    const bool clicked = ImGui::Button(label.c_str());
    ImGui::EndDisabled();
    if (number != selected_)
        return clicked;
    ImGui::GetWindowDrawList()->AddRect(from, to, colour::plain, style.FrameRounding);
    return clicked || (listening && dialog_key_pressed(ImGuiKey_Enter));
}

} // namespace acolyte::desktop
