#include "desktop/debugger/debug_view.hpp"

#include "desktop/debugger/ay_panel.hpp"
#include "desktop/debugger/beam_panel.hpp"
#include "desktop/debugger/breakpoints_panel.hpp"
#include "desktop/debugger/calls_panel.hpp"
#include "desktop/debugger/console_panel.hpp"
#include "desktop/debugger/dos_panel.hpp"
#include "desktop/debugger/drives_panel.hpp"
#include "desktop/debugger/memory_panel.hpp"
#include "desktop/debugger/paging_panel.hpp"
#include "desktop/debugger/search_panel.hpp"
#include "desktop/debugger/text_fitting.hpp"
#include "desktop/debugger/variables_panel.hpp"
#include "desktop/debugger/watch_panel.hpp"
#include "desktop/debugger/who_wrote_panel.hpp"
#include "desktop/shell/window.hpp"
#include "desktop/widgets/widget_probe.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace acolyte::desktop {
namespace {

// These are the titles of the tabs that other panels bring to the front.
constexpr const char* memory_tab = "Memory";
constexpr const char* watch_tab = "Watch";
constexpr const char* who_wrote_tab = "Who wrote";

enum class Split { top_and_bottom, left_and_right };

/// Cuts `area` in two at a divider, and lets the user drag that. `fraction` is the divider's place,
/// measured across `whole` so that dragging one divider does not move the others.
std::pair<Area, Area> split_area(const Area& area, const Area& whole, Split direction,
                                 double& fraction, const char* id) {
    const bool side_by_side = direction == Split::left_and_right;
    float ImVec2::*const axis = side_by_side ? &ImVec2::x : &ImVec2::y;
    const float length = whole.size().*axis;
    const float half_thickness = ImGui::GetFontSize() / 6;
    const float smallest_part = std::min(ImGui::GetFontSize() * 4, area.size().*axis / 2);
    const float wanted = whole.from.*axis + length * static_cast<float>(fraction);
    const float at = std::floor(
        std::max(std::min(wanted, area.to.*axis - smallest_part), area.from.*axis + smallest_part));

    Area first = area;
    Area divider = area;
    Area second = area;
    first.to.*axis = divider.from.*axis = at - half_thickness;
    second.from.*axis = divider.to.*axis = at + half_thickness;
    ImGui::SetCursorScreenPos(divider.from);
    ImGui::InvisibleButton(id,
                           {std::max(divider.size().x, 1.0F), std::max(divider.size().y, 1.0F)});
    WidgetProbe::name_last_item(id);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive())
        ImGui::SetMouseCursor(side_by_side ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
    // Three decimal places keep the layout's file readable.
    if (ImGui::IsItemActive())
        fraction = std::clamp(
            std::round((ImGui::GetMousePos().*axis - whole.from.*axis) / length * 1000.0) / 1000,
            0.1, 0.9);
    return {first, second};
}

template <class Draw>
void draw_tile(const char* id, const Area& area, Draw draw_contents,
               ImGuiWindowFlags flags = ImGuiWindowFlags_NoScrollbar |
                                        ImGuiWindowFlags_NoScrollWithMouse) {
    ImGui::SetCursorScreenPos(area.from);
    ImGui::BeginChild(id, area.size(), true, flags);
    draw_contents();
    ImGui::EndChild();
}

} // namespace

DebugView::DebugView(DebugControl& control, Layout& layout, PictureView& picture)
    : control_(control), layout_(layout), screen_(control, *this, picture) {
    PanelLinks& links = *this;
    left_tabs_.add<CallsPanel>("Command codes");
    left_tabs_.add<ConsolePanel>("Console");
    left_tabs_.add<BreakpointsPanel>("Breakpoints");
    watches_ = &left_tabs_.add<WatchPanel>(watch_tab, layout.watches);
    left_tabs_.add<SearchPanel>("Search", links);
    who_wrote_ = &left_tabs_.add<WhoWrotePanel>(who_wrote_tab);

    right_tabs_.add<DrivesPanel>("Drives");
    right_tabs_.add<DosPanel>("DOS");
    memory_ = &right_tabs_.add<MemoryPanel>(memory_tab, links);
    right_tabs_.add<VariablesPanel>("Sysvars", links);
    right_tabs_.add<PagingPanel>("Paging");
    right_tabs_.add<BeamPanel>("Beam");
    right_tabs_.add<AyPanel>("AY");
}

void DebugView::show_memory(const debug::Location& location) {
    memory_->show(location);
    layout_.right_tab = memory_tab;
}

void DebugView::add_watch(const std::string& expression) {
    watches_->add(expression);
    layout_.left_tab = watch_tab;
}

void DebugView::ask_who_wrote(const debug::Location& location) {
    who_wrote_->ask(location);
    layout_.left_tab = who_wrote_tab;
}

void DebugView::open_code_menu(const debug::Location& instruction) {
    menu_.open(AddressMenu::Subject::code, instruction);
}

void DebugView::open_memory_menu(const debug::Location& byte) {
    menu_.open(AddressMenu::Subject::memory, byte);
}

void DebugView::draw(const Area& area) {
    // The debugger is packed more tightly than the rest of the window.
    const float pixel = ImGui::GetFontSize() / 16;
    ImGui::SetNextWindowPos(area.from);
    ImGui::SetNextWindowSize(area.size());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {5 * pixel, 4 * pixel});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {6 * pixel, 3 * pixel});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {6 * pixel, 2 * pixel});
    ImGui::Begin("Debugger", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
    toolbar_.draw();
    timeline_.draw();
    draw_status();
    draw_tiles({{area.from.x, ImGui::GetCursorScreenPos().y + 2 * pixel}, area.to});
    menu_.draw();
    ImGui::End();
    ImGui::PopStyleVar(3);
}

/// The status has a line of its own if the toolbar leaves too little room.
void DebugView::draw_status() {
    same_line_if_it_fits(width_of_digits(40));
    text_cut_at_end(colour::changed, printable(control_.status()));
}

void DebugView::draw_tiles(const Area& whole) {
    const auto [upper, lower] =
        split_area(whole, whole, Split::top_and_bottom, layout_.rows, "rows");
    Area code_and_registers = upper;
    ImGui::PushFont(fixed_width_font());
    if (whole.size().x >= width_of_digits(90)) {
        const auto [screen, rest] =
            split_area(upper, whole, Split::left_and_right, layout_.after_screen, "after screen");
        draw_tile("Screen", screen, [&] { screen_.draw(); });
        code_and_registers = rest;
    }
    const auto [code, registers] = split_area(code_and_registers, whole, Split::left_and_right,
                                              layout_.after_code, "after code");
    const auto [left, right] =
        split_area(lower, whole, Split::left_and_right, layout_.between_tabs, "between tabs");

    draw_tile("Code", code, [&] { code_.draw(); });
    draw_tile(
        "Registers", registers,
        [&] {
            registers_.draw();
            ImGui::Separator();
            stack_.draw();
        },
        ImGuiWindowFlags_None);
    draw_tile("Left", left, [&] { left_tabs_.draw(layout_.left_tab); });
    draw_tile("Right", right, [&] { right_tabs_.draw(layout_.right_tab); });
    ImGui::PopFont();
}

} // namespace acolyte::desktop
