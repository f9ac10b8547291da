#include "dialogs.hpp"

#include "acolyte/core/text.hpp"

#include <algorithm>
#include <array>

namespace acolyte::desktop {
namespace {

bool pressed(ImGuiKey key) {
    return !ImGui::IsWindowAppearing() && ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
}

ImVec2 text_dialog_size() {
    return {std::min(ImGui::GetFontSize() * 34, ImGui::GetIO().DisplaySize.x * 0.95F), 0};
}

} // namespace

bool begin_dialog(const char* title, ImVec2 size) {
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(size);
    return ImGui::BeginPopupModal(title, nullptr,
                                  ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

bool close_button(const char* label) {
    const bool closing = ImGui::Button(label) || pressed(ImGuiKey_Escape);
    if (closing)
        ImGui::CloseCurrentPopup();
    return closing;
}

void draw_messages(std::deque<std::string>& messages) {
    if (messages.empty())
        return;
    if (!ImGui::IsPopupOpen("Acolyte"))
        ImGui::OpenPopup("Acolyte");
    if (!begin_dialog("Acolyte", text_dialog_size()))
        return;
    ImGui::TextWrapped("%s", printable(messages.front()).c_str());
    ImGui::Spacing();
    if (close_button("OK") || pressed(ImGuiKey_Enter)) {
        ImGui::CloseCurrentPopup();
        messages.pop_front();
    }
    ImGui::EndPopup();
}

void draw_key_help(bool open_now) {
    using Row = std::pair<const char*, const char*>;
    constexpr std::array rows{
        Row{"Letters, digits, symbols", "What they say"},
        Row{"Shift", "CAPS SHIFT"},
        Row{"Ctrl", "SYMBOL SHIFT"},
        Row{"Tab", "Extended mode"},
        Row{"Backspace, arrows", "DELETE, cursor keys"},
        Row{"Escape", "BREAK"},
        Row{"Home, Insert", "EDIT, GRAPHICS"},
        Row{"F2", "Save a state or snapshot"},
        Row{"F3", "Open and run a file"},
        Row{"F4, held", "Rewind"},
        Row{"F5", "Reset"},
        Row{"F6", "Debugger"},
        Row{"F7, F8", "Tape, printer"},
        Row{"F9, F10, F11", "Pause, step over, step into"},
        Row{"F12", "Snapshot button"},
    };
    if (open_now)
        ImGui::OpenPopup("Keys");
    if (!begin_dialog("Keys", text_dialog_size()))
        return;
    for (const auto& [key, meaning] : rows) {
        ImGui::TextUnformatted(key);
        ImGui::SameLine(ImGui::GetWindowWidth() / 2);
        ImGui::TextDisabled("%s", meaning);
    }
    ImGui::Spacing();
    close_button("Close");
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
