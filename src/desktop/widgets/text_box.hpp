// A box for one line of text, which takes the keyboard when its `FocusRing` says so.
//
// Dear ImGui's own box ignores a new text while it is being edited, and drops what is typed in the
// frames that it needs to get the keyboard. This one does neither.
#pragma once

#include <string>

struct ImGuiInputTextCallbackData;

namespace acolyte::desktop {

class TextBox {
public:
    const std::string& text() const { return text_; }
    /// Replaces the text, and puts the cursor at its end.
    void set(std::string text);
    /// Replaces the text and selects it all, so that typing replaces it in turn.
    void offer(std::string text);
    /// Returns true while the whole text is selected.
    bool offered() const { return offered_; }

    /// Fills the width of the next item. Returns true if the user has changed the text.
    bool draw(const char* hint, bool focused);

private:
    static int follow_cursor(ImGuiInputTextCallbackData* data);
    void take_keys_while_waiting();

    std::string text_;
    std::string buffer_; ///< The copy that Dear ImGui edits.
    bool offered_ = false;
    bool waiting_ = true; ///< Dear ImGui's box is yet to take `text_` and the keyboard.
    bool focused_ = false;
};

} // namespace acolyte::desktop
