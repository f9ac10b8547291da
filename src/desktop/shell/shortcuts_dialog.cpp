#include "desktop/shell/shortcuts_dialog.hpp"

#include "desktop/input/shortcuts.hpp"
#include "desktop/shell/modal.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::desktop {

void ShortcutsDialog::draw() {
    if (std::exchange(opening_, false))
        ImGui::OpenPopup("Shortcuts");
    if (!begin_dialog("Shortcuts",
                      {std::min(ImGui::GetFontSize() * 42, ImGui::GetIO().DisplaySize.x), 0}))
        return;
    const auto row = [](const char* keys, const char* meaning) {
        ImGui::TextUnformatted(keys);
        ImGui::SameLine(ImGui::GetFontSize() * 6);
        ImGui::TextDisabled("%s", meaning);
    };
    ImGui::BeginGroup();
    for (const Shortcut& shortcut : shortcuts)
        row(shortcut.keys, shortcut.label);
    ImGui::EndGroup();
    ImGui::SameLine(ImGui::GetWindowWidth() / 2);
    ImGui::BeginGroup();
    row("F4, held", "Rewind");
    row("F9", "Stop in the debugger, or go on");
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
    ImGui::Spacing();
    close_button("Close");
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
