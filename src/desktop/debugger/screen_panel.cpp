#include "desktop/debugger/screen_panel.hpp"

#include "debug/engine/banked_memory.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

/// Returns the paper, within a picture that is drawn with its whole border.
Area paper_within(const Area& picture) {
    using spectrum::Picture;
    const float border = picture.size().x * Picture::border_lines / Picture::width;
    return {{picture.from.x + border, picture.from.y + border},
            {picture.to.x - border, picture.to.y - border}};
}

/// Returns which of `count` equal parts of the range from `from` to `to` holds `position`.
u32 part_at(float position, float from, float to, u32 count) {
    return static_cast<u32>(std::clamp((position - from) / (to - from) * static_cast<float>(count),
                                       0.0F, static_cast<float>(count - 1)));
}

} // namespace

void ScreenPanel::draw() {
    const ImVec2 corner = ImGui::GetWindowPos();
    const Area tile{corner,
                    {corner.x + ImGui::GetWindowWidth(), corner.y + ImGui::GetWindowHeight()}};
    const Area paper = paper_within(
        picture_.draw(machine().video().picture_so_far(), tile, *ImGui::GetWindowDrawList()));
    if (paper.size().x < 1 || paper.size().y < 1)
        return;
    ImGui::SetCursorScreenPos(paper.from);
    const bool clicked = ImGui::InvisibleButton("paper", paper.size());
    WidgetProbe::name_last_item("paper");
    if (!ImGui::IsItemHovered())
        return;

    const ImVec2 pointer = ImGui::GetMousePos();
    const u32 x = part_at(pointer.x, paper.from.x, paper.to.x, 8 * spectrum::paper_columns);
    const u32 y = part_at(pointer.y, paper.from.y, paper.to.y, spectrum::paper_lines);
    const auto in_screen = [&](std::size_t offset) {
        const auto bank = static_cast<u8>(machine().memory().screen_bank());
        return debug::usual_address_of(
            {static_cast<u16>(offset), debug::Location::Space::ram, bank}, machine());
    };
    const debug::Location bitmap = in_screen(spectrum::bitmap_offset(y, x / 8));
    const debug::Location attribute = in_screen(spectrum::attribute_offset(y, x / 8));
    wrapped_tooltip(fmt::format(
        "{}, {}. Who last wrote this?\nClick        {}, the pixels\nShift+click  {}, the colours",
        x, y, bitmap.text(), attribute.text()));
    const debug::Location& chosen = ImGui::GetIO().KeyShift ? attribute : bitmap;
    if (clicked)
        links_.ask_who_wrote(chosen);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
        links_.open_memory_menu(chosen);
}

} // namespace acolyte::desktop
