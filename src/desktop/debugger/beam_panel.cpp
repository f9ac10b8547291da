#include "desktop/debugger/beam_panel.hpp"

#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::desktop {

void BeamPanel::draw() {
    using spectrum::Picture;
    const spectrum::ModelSpec& model = machine().model();
    const auto tstate = static_cast<u32>((machine().now() % model.frame_length()).count);
    const auto [x, y] = machine().video().beam_at(tstate);

    // The diagram is three rectangles, one inside the other: the whole raster, the visible picture
    // and the paper. Coordinates are in the picture's pixels, of which there are two per T-state.
    const int lines_above_picture = -machine().video().beam_at(0).second;
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const float beside_numbers = room.x - width_of_digits(21);
    const float scale =
        std::max(0.0F, std::min(room.y / static_cast<float>(model.lines + 1),
                                beside_numbers / static_cast<float>(2 * model.line_tstates)));
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto at = [&](u32 across, int down) {
        return ImVec2{corner.x + scale * static_cast<float>(across),
                      corner.y + scale * static_cast<float>(down + lines_above_picture)};
    };
    constexpr int border = Picture::border_lines;
    const ImVec2 raster_end =
        at(2 * model.line_tstates, static_cast<int>(model.lines) - lines_above_picture);
    ImDrawList& paint = *ImGui::GetWindowDrawList();
    paint.AddRectFilled(corner, raster_end, IM_COL32_BLACK);
    paint.AddRectFilled(at(0, 0), at(Picture::width, Picture::height), colour::empty);
    paint.AddRectFilled(at(border, border), at(Picture::width - border, Picture::height - border),
                        IM_COL32(45, 85, 140, 255));
    paint.AddLine(at(0, y), at(x, y), colour::changed);
    paint.AddCircleFilled(at(x, y), ImGui::GetFontSize() / 4, colour::changed);
    ImGui::Dummy({raster_end.x - corner.x, raster_end.y - corner.y});

    ImGui::SameLine();
    ImGui::BeginGroup();
    captioned_text("Clock  ", std::to_string(machine().now().count));
    captioned_text("Frame  ", std::to_string(machine().frame()));
    captioned_text("T-state", std::to_string(tstate));
    captioned_text("Line   ", std::to_string(tstate / model.line_tstates));
    captioned_text("Paper  ", fmt::format("{}, {}", x - border, y - border));
    ImGui::EndGroup();
}

} // namespace acolyte::desktop
