// The colours and the small widgets that the panels share.
#pragma once

#include "acolyte/core/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <imgui.h>
#include <string>

namespace acolyte::desktop {

/// Draws text exactly as it is. Text from a disk or a file must go through this or the functions
/// below, so that Dear ImGui never takes it for a format string or a label.
inline void text(const std::string& shown) {
    ImGui::TextUnformatted(shown.c_str());
}

inline void coloured_text(ImU32 colour, const std::string& shown) {
    ImGui::PushStyleColor(ImGuiCol_Text, colour);
    text(shown);
    ImGui::PopStyleColor();
}

namespace colour {
constexpr ImU32 plain = IM_COL32(235, 235, 235, 255);
constexpr ImU32 dim = IM_COL32(150, 150, 160, 255);
constexpr ImU32 changed = IM_COL32(255, 200, 60, 255); ///< Also for warnings.
constexpr ImU32 error = IM_COL32(255, 100, 90, 255);
constexpr ImU32 name = IM_COL32(120, 200, 255, 255); ///< For labels, headings and commands.
constexpr ImU32 comment = IM_COL32(120, 190, 120, 255);
constexpr ImU32 empty = IM_COL32(55, 55, 62, 255); ///< For the unused parts of a diagram.
} // namespace colour

/// Draws a dim caption with its value beside it.
inline void captioned_text(const char* caption, const std::string& value) {
    coloured_text(colour::dim, caption);
    ImGui::SameLine();
    text(value);
}

inline void wrapped_text(ImU32 colour, const std::string& shown) {
    ImGui::PushTextWrapPos();
    coloured_text(colour, shown);
    ImGui::PopTextWrapPos();
}

/// Shows a tooltip that is never wider than the window.
inline void show_tooltip(const std::string& shown) {
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(
        std::min(ImGui::GetFontSize() * 32, ImGui::GetIO().DisplaySize.x * 0.8F));
    text(shown);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

/// Gives the widget that was drawn last a tooltip.
inline void wrapped_tooltip(const std::string& shown) {
    if (ImGui::IsItemHovered())
        show_tooltip(shown);
}

/// The number of bytes in each row of a hex dump.
constexpr std::size_t hex_row_size = 16;

/// Returns bytes in hex, with a space after every second one.
inline std::string hex_in_pairs(ByteView bytes) {
    std::string hex;
    for (std::size_t i = 0; i < bytes.size(); ++i)
        hex += fmt::format("{:02X}{}", bytes[i], i % 2 == 1 ? " " : "");
    return hex;
}

/// Returns the width of `count` digits in the current font.
inline float width_of_digits(float count) {
    return ImGui::CalcTextSize("0").x * count;
}

/// Returns `hex_row_size`, or half of it if such a row of a dump would not fit the current window.
inline std::size_t hex_row_size_that_fits() {
    constexpr float offset_and_gaps = 7;
    const float width = width_of_digits(offset_and_gaps + 4 * hex_row_size);
    return ImGui::GetContentRegionAvail().x >= width ? hex_row_size : hex_row_size / 2;
}

inline float width_of_button(const char* label) {
    return ImGui::CalcTextSize(label, nullptr, true).x + 2 * ImGui::GetStyle().FramePadding.x;
}

/// Works like `ImGui::SameLine`, unless an item of this width would then be cut off.
inline void same_line_if_it_fits(float width) {
    const float right_edge = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    if (ImGui::GetItemRectMax().x + ImGui::GetStyle().ItemSpacing.x + width <= right_edge)
        ImGui::SameLine();
}

/// Draws text on one line. If it is too long, its start is left out and a tooltip has all of it.
/// `margin` is the width to leave free at the right.
inline void text_cut_at_start(ImU32 colour, const std::string& whole, float margin = 0) {
    const float room = ImGui::GetContentRegionAvail().x - margin;
    std::string shown = whole;
    for (std::string_view rest = whole;
         !rest.empty() && ImGui::CalcTextSize(shown.c_str()).x > room;) {
        take_utf8(rest);
        shown = "…" + std::string(rest);
    }
    coloured_text(colour, shown);
    if (shown != whole)
        wrapped_tooltip(whole);
}

/// Draws the frame that shows which widget has the keyboard round the one that was drawn last.
inline void outline_last_item() {
    const float gap = ImGui::GetFontSize() / 16;
    const ImVec2 from = ImGui::GetItemRectMin();
    const ImVec2 to = ImGui::GetItemRectMax();
    ImGui::GetWindowDrawList()->AddRect({from.x - gap, from.y - gap}, {to.x + gap, to.y + gap},
                                        colour::changed, ImGui::GetStyle().FrameRounding, 0,
                                        2 * gap);
}

/// Draws a row of a list that the keys can move in. Returns true if it is clicked, also for the
/// second time. A selected row is brighter than one that only has the pointer over it.
inline bool list_row(const char* label, bool selected, ImGuiSelectableFlags flags = 0) {
    constexpr ImU32 bright = IM_COL32(36, 68, 120, 255);
    ImGui::PushStyleColor(ImGuiCol_Header, bright);
    ImGui::PushStyleColor(ImGuiCol_HeaderHovered, selected ? bright : IM_COL32(255, 255, 255, 24));
    const bool clicked = ImGui::Selectable(label, selected,
                                           flags | ImGuiSelectableFlags_AllowDoubleClick |
                                               ImGuiSelectableFlags_DontClosePopups);
    ImGui::PopStyleColor(2);
    return clicked;
}

/// Scrolls the current window, if it must, to bring the widget that was drawn last into view.
/// `margin` is the height of any heading that stays at the top.
inline void scroll_to_last_item(float margin = 0) {
    const float top = ImGui::GetWindowPos().y;
    const float above = top + margin - ImGui::GetItemRectMin().y;
    const float below = ImGui::GetItemRectMax().y - (top + ImGui::GetWindowHeight());
    const float padding = ImGui::GetStyle().ItemSpacing.y;
    if (above > 0)
        ImGui::SetScrollY(ImGui::GetScrollY() - above - padding);
    else if (below > 0)
        ImGui::SetScrollY(ImGui::GetScrollY() + below + padding);
}

/// Keeps a growing list scrolled to its end, unless the user has scrolled up. Call it after the
/// last line.
inline void follow_last_line() {
    if (ImGui::GetScrollY() >= ImGui::GetScrollMaxY())
        ImGui::SetScrollHereY(1);
}

/// Calls `draw_row` with the number of each row that is in view, out of `count` of equal height.
template <class DrawRow>
void for_each_visible_row(std::size_t count, DrawRow draw_row) {
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(count));
    while (visible.Step())
        for (int row = visible.DisplayStart; row < visible.DisplayEnd; ++row)
            draw_row(static_cast<std::size_t>(row));
}

} // namespace acolyte::desktop
