#include "desktop/debugger/toolbar.hpp"

#include "desktop/widgets/widgets.hpp"

namespace acolyte::desktop {
namespace {

bool toolbar_button(const char* label, const char* tooltip, float width = 0) {
    const bool clicked = ImGui::Button(label, {width, 0});
    if (ImGui::IsItemHovered())
        ImGui::SetTooltip("%s", tooltip);
    return clicked;
}

} // namespace

void Toolbar::draw() {
    if (toolbar_button(control().paused() ? "Run###go" : "Pause###go", "F9",
                       ImGui::GetFontSize() * 4))
        control().pause_or_resume();

    struct Button {
        const char* label;
        std::string command;
        const char* tooltip;
    };
    const std::string cursor = code_.selected().text();
    for (const Button& button :
         {Button{"Into", "step", "One instruction (F11)"},
          {"Over", "next", "Over a call or a command code (F10)"},
          {"Out", "finish", "To the return (Shift+F11)"},
          {"To cursor", "until " + cursor, "To the line that is selected"},
          {"Frame", "frames 1", "To the next frame"},
          {"Code", "next-code", "To the next command code"},
          {"Back", "back", "Undo one instruction (Shift+F10)"},
          {"Reverse", "reverse-continue", "Back to the last breakpoint (Shift+F9)"}}) {
        same_line_if_it_fits(width_of_button(button.label));
        if (toolbar_button(button.label, button.tooltip))
            control().execute(button.command);
    }
}

} // namespace acolyte::desktop
