// A modal dialog that asks before work is dropped or a file is replaced.
//
// The click or the Enter that brought the question up may be repeated in haste, and must not answer
// it. So it takes no answer at first, a button that appears under the pointer is dead until the
// pointer has left it, and Enter means Cancel until an arrow key has chosen something else.
#pragma once

#include "desktop/dialogs/prompter.hpp"

#include <deque>

namespace acolyte::desktop {

class QuestionDialog {
public:
    static constexpr double seconds_deaf = 0.5;

    /// Questions are shown one at a time, in order.
    void ask(Question question) { questions_.push_back(std::move(question)); }
    bool asking() const { return !questions_.empty(); }

    /// Returns what the user's answer asks for, or an empty function. The caller calls it.
    std::function<void()> draw();

private:
    void draw_details(const std::vector<std::string>& lines);
    void follow_arrow_keys(std::size_t button_count);
    /// Returns true if the button is pressed.
    bool draw_button(const std::string& label, std::size_t number, bool listening);

    std::deque<Question> questions_;
    double opened_at_ = 0;
    float details_height_ = 0; ///< The height that the details needed in the last frame.
    std::size_t selected_ = 0; ///< The button that Enter presses. Cancel comes after the answers.
    bool pointer_has_left_ = false; ///< True once the pointer has been away from the buttons.
    bool pointer_on_button_ = false;
};

} // namespace acolyte::desktop
