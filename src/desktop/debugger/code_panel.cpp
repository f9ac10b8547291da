#include "desktop/debugger/code_panel.hpp"

#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "desktop/debugger/breakpoint_lookup.hpp"
#include "desktop/debugger/text_fitting.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::desktop {

void CodePanel::draw() {
    const std::tuple moment{control().session().machine_number(), machine().now(),
                            machine().registers().pc};
    const bool moved = std::exchange(drawn_at_, moment) != moment;
    if (moved)
        bank_.reset();
    draw_heading();
    with_bank_ = bank_ ? std::optional(debug::with_bank_paged_in(*bank_, machine())) : std::nullopt;
    if (moved)
        follow_pc();
    scroll_with_wheel();
    for (u16 address = top_; ImGui::GetContentRegionAvail().y >= ImGui::GetTextLineHeight();)
        address = draw_instruction(address);
}

void CodePanel::show(const debug::Location& location) {
    const bool paged_in = location.is_at(location.address, machine());
    bank_ = paged_in ? std::nullopt : std::optional(debug::usual_address_of(location, machine()));
    top_ = selected_ = bank_.value_or(location).address;
}

debug::Location CodePanel::selected() const {
    return debug::location_of(selected_, view());
}

void CodePanel::draw_heading() {
    if (const auto location = address_box_.draw("##code", debugger()))
        show(debug::in_program_memory(*location, machine()));
    ImGui::SameLine();
    const u16 pc = machine().registers().pc;
    if (ImGui::Button("PC"))
        show({pc});
    wrapped_tooltip("Show the next instruction");
    ImGui::SameLine();
    std::string file_and_line;
    if (const debug::SourceLine* source = debugger().symbols().line_at(pc, machine()))
        file_and_line =
            fmt::format("{}:{}", media::Path(source->file).filename().string(), source->number);
    if (bank_)
        text_cut_at_end(colour::changed, debug::bank_name(*bank_) + ", paged out");
    else
        text_cut_at_end(colour::dim,
                        printable(trim(fmt::format(
                            "{} {}  {}", debug::location_of(pc, machine()).text(),
                            debugger().symbols().describe(pc, machine()), file_and_line))));
    address_box_.draw_error();
}

/// The listing stays still while PC moves within it. Labels take up some of the rows, so only the
/// first two thirds are sure to be in view.
void CodePanel::follow_pc() {
    const u16 pc = machine().registers().pc;
    const int rows =
        static_cast<int>(ImGui::GetContentRegionAvail().y / ImGui::GetTextLineHeightWithSpacing());
    u16 address = top_;
    for (int row = 0; row < rows * 2 / 3; ++row, address = instruction_after(address, 1))
        if (address == pc)
            return;
    top_ = debug::instruction_before(pc, rows / 4, machine());
}

void CodePanel::scroll_with_wheel() {
    const int rows = ImGui::IsWindowHovered() ? static_cast<int>(ImGui::GetIO().MouseWheel * 3) : 0;
    if (rows > 0)
        top_ = debug::instruction_before(top_, rows, view());
    else
        top_ = instruction_after(top_, -rows);
}

u16 CodePanel::instruction_after(u16 address, int count) const {
    while (count-- > 0)
        address = debug::list_instruction(address, view(), debugger().symbols()).next();
    return address;
}

u16 CodePanel::draw_instruction(u16 address) {
    const debug::ListedInstruction line =
        debug::list_instruction(address, view(), debugger().symbols());
    if (!line.label.empty())
        coloured_text(colour::name, "  " + line.label + ":");
    const debug::Breakpoint* point =
        breakpoint_on(debugger().breakpoints(), debug::Breakpoint::Kind::address, address, view());
    ImGui::PushID(address);
    bool toggled = draw_gutter(address, point);
    const bool gutter_right_clicked = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    ImGui::SameLine();
    const float text_start = ImGui::GetCursorPosX();
    if (ImGui::Selectable("", address == selected_, ImGuiSelectableFlags_AllowDoubleClick)) {
        selected_ = address;
        toggled = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    ImGui::PopID();
    if (gutter_right_clicked || ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        selected_ = address;
        links_.open_code_menu(selected());
    }
    ImGui::SameLine(text_start);
    draw_line_text(line);
    if (toggled)
        control().execute(point != nullptr ? fmt::format("delete {}", point->id)
                                           : "break " + debug::location_of(address, view()).text());
    return line.next();
}

bool CodePanel::draw_gutter(u16 address, const debug::Breakpoint* point) const {
    const float size = ImGui::GetTextLineHeight();
    const ImVec2 centre{ImGui::GetCursorScreenPos().x + size / 2,
                        ImGui::GetCursorScreenPos().y + size / 2};
    const bool clicked = ImGui::InvisibleButton("gutter", {size, size});
    WidgetProbe::name_last_item(fmt::format("gutter {:04X}", address));
    ImDrawList& paint = *ImGui::GetWindowDrawList();
    const float radius = size * 0.35F;
    if (point == nullptr) {
        paint.AddCircleFilled(centre, ImGui::IsItemHovered() ? radius : radius / 3,
                              ImGui::IsItemHovered() ? colour::dim : colour::empty);
        return clicked;
    }
    const ImU32 shade = point->condition.empty() ? colour::error : colour::changed;
    if (point->enabled)
        paint.AddCircleFilled(centre, radius, shade);
    else
        paint.AddCircle(centre, radius, shade, 0, size / 12);
    wrapped_tooltip(printable(point->describe()));
    return clicked;
}

void CodePanel::draw_line_text(const debug::ListedInstruction& line) const {
    const bool at_pc = line.address == machine().registers().pc &&
                       debug::location_of(line.address, view()).is_at(line.address, machine());
    std::string start = fmt::format("{}{:04X}", at_pc ? '>' : ' ', line.address);
    // In a narrow panel the bytes give way to the instruction.
    if (ImGui::GetContentRegionAvail().x >= width_of_digits(36)) {
        std::string bytes;
        for (const u8 byte : line.bytes)
            bytes += fmt::format("{:02X}", byte);
        start += fmt::format(" {:8}", bytes);
    }
    coloured_text(at_pc ? colour::changed : colour::dim, start);
    ImGui::SameLine();
    const float comment_start = ImGui::GetCursorPosX() + width_of_digits(19);
    text_cut_at_end(at_pc ? colour::changed : colour::plain, line.text);
    if (line.comment.empty())
        return;
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), comment_start));
    text_cut_at_end(colour::comment, "; " + line.comment);
}

} // namespace acolyte::desktop
