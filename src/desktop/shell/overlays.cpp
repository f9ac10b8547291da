#include "desktop/shell/overlays.hpp"

#include "desktop/widgets/widgets.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

// Each of these is a place in an area, from 0 at the left or the top to 1 at the other side.
const ImVec2 top_middle{0.5F, 0};
const ImVec2 top_right{1, 0};
const ImVec2 bottom_middle{0.5F, 1};

void begin_overlay(const char* name, const Area& area, ImVec2 place, ImGuiWindowFlags flags) {
    const float margin = ImGui::GetFontSize() / 2;
    ImGui::SetNextWindowPos({area.from.x + margin + place.x * (area.size().x - 2 * margin),
                             area.from.y + margin + place.y * (area.size().y - 2 * margin)},
                            ImGuiCond_Always, place);
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PushTextWrapPos(std::max(area.size().x - 4 * margin, 20 * margin));
}

void end_overlay() {
    ImGui::PopTextWrapPos();
    ImGui::End();
}

void draw_symbol(Badge::Symbol symbol) {
    using enum Badge::Symbol;
    const float size = ImGui::GetTextLineHeight();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto at = [&](float x, float y) {
        return ImVec2{corner.x + x * size, corner.y + y * size};
    };
    ImDrawList& paint = *ImGui::GetWindowDrawList();
    for (const float x : {0.0F, 0.5F}) {
        if (symbol == pause)
            paint.AddRectFilled(at(x + 0.1F, 0.1F), at(x + 0.4F, 0.9F), colour::plain);
        else if (symbol == rewind)
            paint.AddTriangleFilled(at(x, 0.5F), at(x + 0.5F, 0.1F), at(x + 0.5F, 0.9F),
                                    colour::plain);
        else if (symbol == forward)
            paint.AddTriangleFilled(at(x, 0.1F), at(x + 0.5F, 0.5F), at(x, 0.9F), colour::plain);
    }
    if (symbol == record)
        paint.AddCircleFilled(at(0.5F, 0.5F), size * 0.4F, IM_COL32(255, 40, 40, 255));
    ImGui::Dummy({size, size});
    ImGui::SameLine();
}

} // namespace

Area draw_badges(const std::vector<Badge>& badges, const Area& area) {
    if (badges.empty())
        return area;
    begin_overlay("Badges", area, top_right, ImGuiWindowFlags_NoInputs);
    for (const Badge& badge : badges) {
        if (badge.symbol != Badge::Symbol::none)
            draw_symbol(badge.symbol);
        text(badge.words);
    }
    const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
    end_overlay();
    return {{area.from.x, bottom}, area.to};
}

void draw_button_keys(session::ButtonPrompt prompt, const Area& area) {
    begin_overlay("Snapshot button", area, bottom_middle, ImGuiWindowFlags_NoInputs);
    const auto row = [](const char* keys, const char* meaning) {
        coloured_text(colour::changed, keys);
        ImGui::SameLine(ImGui::GetFontSize() * 4.5F);
        text(meaning);
    };
    if (prompt == session::ButtonPrompt::menu) {
        row("1, 2", "Print the screen, small or large");
        row("3", "Save the screen");
        row("4", "Save a 48K snapshot");
        row("5", "Save a 128K snapshot");
        row("Space", "Go back to the program");
    } else {
        row("Y", "The picture has just changed");
        row("N", "The picture is the same");
    }
    end_overlay();
}

void draw_banner(const std::string& line, const Area& area) {
    begin_overlay("Banner", area, top_middle, ImGuiWindowFlags_NoInputs);
    text(line);
    end_overlay();
}

bool draw_hint(const Area& area) {
    begin_overlay("Hint", area, top_middle, 0);
    text("Drop a disk, tape or snapshot here, or press F3.\n"
         "Alt+D shows the disk, Alt+K the keywords, F1 the rest.");
    if (area.size().x > ImGui::GetFontSize() * 34)
        ImGui::SameLine();
    const bool dismissed = ImGui::Button("Got it");
    end_overlay();
    return dismissed;
}

} // namespace acolyte::desktop
