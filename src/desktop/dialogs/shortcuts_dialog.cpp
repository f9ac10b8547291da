#include "desktop/dialogs/shortcuts_dialog.hpp"

#include "desktop/dialogs/modal.hpp"
#include "desktop/input/shortcuts.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::desktop {

void ShortcutsDialog::draw() {
    if (std::exchange(opening_, false))
        ImGui::OpenPopup("Shortcuts");
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const float width = std::min(ImGui::GetFontSize() * 42, window.x);
    if (!begin_dialog("Shortcuts", {width, 0}))
        return;
    // The list scrolls in a window that is too low for it.
    const float whole_height =
        static_cast<float>(shortcuts.size()) * ImGui::GetTextLineHeightWithSpacing();
    ImGui::BeginChild("Keys",
                      {0, std::min(whole_height, window.y - 4.5F * ImGui::GetFrameHeight())});
    scroll_by_keys();
    const auto row = [](const char* keys, const char* meaning) {
        ImGui::TextUnformatted(keys);
        ImGui::SameLine(ImGui::GetFontSize() * 6);
        ImGui::TextDisabled("%s", meaning);
    };
    ImGui::BeginGroup();
    for (const Shortcut& shortcut : shortcuts)
        row(shortcut.keys, shortcut.label);
    ImGui::EndGroup();
    if (width > ImGui::GetFontSize() * 38)
        ImGui::SameLine(ImGui::GetWindowWidth() / 2);
    ImGui::BeginGroup();
    row("F4, held", "Rewind");
    row("PgDn, held", "Fast forward");
    row("Alt+1 to 9", "Choose a quick-save slot");
    row("Alt+F", "Open the menus");
    row("F9", "Stop in the debugger, or run");
    row("F10, F11", "Step over, step into");
    ImGui::NewLine();
    row("Symbols", "What they say");
    row("Shift", "CAPS SHIFT");
    row("Ctrl", "SYMBOL SHIFT");
    row("Tab", "Extended mode");
    row("Backspace", "DELETE");
    row("Arrows", "Cursor keys");
    row("Escape", "BREAK");
    row("Home", "EDIT");
    row("Insert", "GRAPHICS");
    ImGui::EndGroup();
    ImGui::EndChild();
    ImGui::Spacing();
    if (close_button("Close") || dialog_key_pressed(ImGuiKey_Enter))
        ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
