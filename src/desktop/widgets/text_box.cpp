#include "desktop/widgets/text_box.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/widgets/key_presses.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {
namespace {

void remove_last_character(std::string& text) {
    std::size_t last = 0;
    for (std::string_view rest = text; !rest.empty(); take_utf8(rest))
        last = text.size() - rest.size();
    text.resize(last);
}

void give_keyboard_to_next_box() {
#if IMGUI_VERSION_NUM >= 19000
    // In this version, SetKeyboardFocusHere does not reach the boxes in the Add dialog's list.
    ImGui::ActivateItemByID(ImGui::GetID("##text"));
    ImGui::GetCurrentContext()->NavNextActivateFlags = ImGuiActivateFlags_PreferInput;
#else
    ImGui::SetKeyboardFocusHere();
#endif
}

} // namespace

void TextBox::set(std::string text) {
    text_ = std::move(text);
    offered_ = false;
    waiting_ = true;
}

void TextBox::offer(std::string text) {
    set(std::move(text));
    offered_ = true;
}

void TextBox::take_keys_while_waiting() {
    ImGuiIO& io = ImGui::GetIO();
    const bool erases = key_pressed(ImGuiKey_Backspace, Repeat::yes);
    if ((erases || !io.InputQueueCharacters.empty()) && std::exchange(offered_, false))
        text_.clear();
    if (erases)
        remove_last_character(text_);
    for (const ImWchar character : io.InputQueueCharacters)
        if (character >= ' ')
            text_ += to_utf8(character);
    io.InputQueueCharacters.clear();
}

int TextBox::follow_cursor(ImGuiInputTextCallbackData* data) {
    TextBox& box = *static_cast<TextBox*>(data->UserData);
    if (std::exchange(box.waiting_, false)) {
        data->DeleteChars(0, data->BufTextLen);
        data->InsertChars(0, box.text_.c_str());
        data->CursorPos = data->SelectionEnd = data->BufTextLen;
        data->SelectionStart = box.offered_ ? 0 : data->BufTextLen;
    } else {
        box.offered_ = data->BufTextLen > 0 &&
                       std::abs(data->SelectionEnd - data->SelectionStart) == data->BufTextLen;
    }
    return 0;
}

bool TextBox::draw(const char* hint, bool focused) {
    const std::string before = text_;
    const bool mouse_busy = ImGui::IsAnyMouseDown();
    ImGui::PushID(this);
    const bool active = ImGui::GetActiveID() == ImGui::GetID("##text");
    if (!focused && active && !mouse_busy)
        ImGui::ClearActiveID();
    // A box that is tabbed into offers its text, as is usual.
    if (!std::exchange(focused_, focused) && focused && !active && !waiting_)
        offered_ = true;
    if (focused && !active && !mouse_busy) {
        waiting_ = true;
        give_keyboard_to_next_box();
    }
    if (waiting_) {
        if (focused)
            take_keys_while_waiting();
        buffer_ = text_;
    }
    const bool was_waiting = waiting_;
    ImGui::InputTextWithHint("##text", hint, &buffer_, ImGuiInputTextFlags_CallbackAlways,
                             follow_cursor, this);
    // A box that has yet to be edited shows its text, and a click then places the cursor.
    if (!focused && !ImGui::IsItemActive())
        waiting_ = false;
    if (!was_waiting)
        text_ = buffer_;
    ImGui::PopID();
    return text_ != before;
}

} // namespace acolyte::desktop
