#include "desktop/panels/disk/name_dialog.hpp"

#include "acolyte/core/error.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

namespace acolyte::desktop {

void NameDialog::open(Request request) {
    request_ = std::move(request);
    name_box_.offer(request_.name);
    problem_.clear();
    ring_.focus_home();
    frame_.open();
}

void NameDialog::go_ahead() {
    try {
        request_.named(name_box_.text());
        frame_.close();
    } catch (const Error& error) {
        problem_ = printable(error.what());
        name_box_.offer(name_box_.text());
        ring_.focus_home();
    }
}

void NameDialog::draw() {
    if (!frame_.begin(request_.verb.c_str(), {dialog_width(26), 0}))
        return;
    ring_.begin_frame(!ImGui::IsWindowAppearing());
    wrapped_text(colour::plain, printable(request_.prompt));
    const bool entered = ring_.stop(name_stop) && enter_pressed();
    ImGui::SetNextItemWidth(-1);
    name_box_.draw("Up to 10 characters", ring_.has_focus(name_stop));
    ring_.mark_last_item(name_stop);
    if (!problem_.empty())
        wrapped_text(colour::error, problem_);
    ControlRow row(ring_);
    if (row.button(request_.verb.c_str()) || entered)
        go_ahead();
    if (row.button("Cancel") || dialog_key_pressed(ImGuiKey_Escape))
        frame_.close();
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
