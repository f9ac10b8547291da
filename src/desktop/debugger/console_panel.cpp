#include "desktop/debugger/console_panel.hpp"

#include "desktop/widgets/widgets.hpp"

#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {
namespace {

/// Dear ImGui calls this when the up or down arrow is pressed in the input box.
int recall_command(ImGuiInputTextCallbackData* box) {
    auto& history = *static_cast<CommandHistory*>(box->UserData);
    const std::string command =
        box->EventKey == ImGuiKey_UpArrow ? history.previous() : history.next();
    box->DeleteChars(0, box->BufTextLen);
    box->InsertChars(0, command.c_str());
    return 0;
}

} // namespace

void ConsolePanel::draw() {
    draw_log();
    draw_input();
}

void ConsolePanel::draw_log() {
    const ConsoleLog& log = control().log();
    ImGui::BeginChild("Log", {0, -ImGui::GetFrameHeightWithSpacing()}, false,
                      ImGuiWindowFlags_HorizontalScrollbar);
    for (const std::string& line : log.lines())
        coloured_text(line.starts_with(ConsoleLog::prompt) ? colour::name : colour::plain, line);
    if (std::exchange(additions_seen_, log.additions()) != log.additions())
        ImGui::SetScrollHereY(1);
    ImGui::EndChild();
}

void ConsolePanel::draw_input() {
    ImGui::BeginDisabled(!control().command_running());
    if (ImGui::Button("Stop"))
        control().pause_or_resume();
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    if (!ImGui::InputTextWithHint("##command", "command; up and down recall earlier ones", &input_,
                                  ImGuiInputTextFlags_EnterReturnsTrue |
                                      ImGuiInputTextFlags_CallbackHistory,
                                  recall_command, &history_))
        return;
    // Enter would otherwise take the keyboard away from the box.
    ImGui::SetKeyboardFocusHere(-1);
    if (trim(input_).empty())
        return history_.return_to_end();
    const std::string command = std::exchange(input_, {});
    history_.add(command);
    control().execute(command);
}

} // namespace acolyte::desktop
