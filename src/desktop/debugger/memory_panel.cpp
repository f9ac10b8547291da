#include "desktop/debugger/memory_panel.hpp"

#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "desktop/debugger/breakpoint_lookup.hpp"
#include "desktop/debugger/text_fitting.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <utility>

namespace acolyte::desktop {
namespace {

// These are the widths of a row's parts, in digits.
constexpr float memory_address_width = 5;
constexpr float memory_byte_width = 2.6F;

std::string memory_choice_name(const debug::Location& start) {
    return start.space == debug::Location::Space::any ? "paged" : debug::bank_name(start);
}

} // namespace

void MemoryPanel::show(const debug::Location& location) {
    const debug::Location wanted = debug::in_program_memory(location, machine());
    if (debug::pinned(wanted, machine()) == debug::pinned({wanted.address}, machine())) {
        choose_bank({});
        scroll_to_ = marked_ = wanted.address;
        return;
    }
    debug::Location start = debug::usual_address_of(wanted, machine());
    const std::size_t offset = start.address % spectrum::bank_size;
    start.address -= offset;
    choose_bank(start);
    scroll_to_ = marked_ = offset;
}

void MemoryPanel::choose_bank(const debug::Location& start) {
    start_ = start;
    marked_.reset();
    hex_.end();
    scroll_to_ = 0;
}

void MemoryPanel::draw() {
    // The machine may have been changed for one that lacks the bank.
    if (start_ != debug::Location{} && std::ranges::count(debug::banks_of(machine()), start_) == 0)
        choose_bank({});
    draw_heading();
    for (const HexEditor::Edit& edit : hex_.take_input())
        control().execute(fmt::format(
            "poke {} ${:02X}",
            debug::pinned(debug::offset_by(start_, edit.offset), machine()).text(), edit.value));
    ImGui::BeginChild("Bytes");
    draw_rows();
    ImGui::EndChild();
}

void MemoryPanel::draw_heading() {
    if (const auto location = address_box_.draw("##memory", debugger()))
        show(*location);
    const float width = width_of_digits(8) + ImGui::GetFrameHeight();
    same_line_if_it_fits(width);
    ImGui::SetNextItemWidth(width);
    if (ImGui::BeginCombo("##bank", memory_choice_name(start_).c_str(),
                          ImGuiComboFlags_HeightLarge)) {
        std::vector<debug::Location> choices = debug::banks_of(machine());
        choices.insert(choices.begin(), debug::Location{});
        for (const debug::Location& choice : choices)
            if (ImGui::Selectable(memory_choice_name(choice).c_str(), choice == start_))
                choose_bank(choice);
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    text_cut_at_end(colour::dim, editing() ? "Type hex; Escape ends" : "Click a byte to change it");
    address_box_.draw_error();
}

void MemoryPanel::draw_rows() {
    const std::size_t fitting =
        bytes_that_fit(2 * hex_row_size, memory_address_width + 0.5F, memory_byte_width + 1);
    if (std::exchange(row_size_, fitting) != fitting && !scroll_to_)
        scroll_to_ = top_offset_;
    const float row_height = ImGui::GetTextLineHeightWithSpacing();
    // The list cannot scroll until it has been drawn once, because only then is its height known.
    if (scroll_to_ && ImGui::GetScrollMaxY() > 0) {
        top_offset_ = *std::exchange(scroll_to_, std::nullopt);
        const std::size_t row = top_offset_ / row_size_;
        ImGui::SetScrollY(row_height * static_cast<float>(row));
    } else {
        top_offset_ = std::lround(ImGui::GetScrollY() / row_height) * row_size_;
    }
    const machine::Machine view = debug::with_bank_paged_in(start_, machine());
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(debug::room_at(start_) / row_size_), row_height);
    while (visible.Step())
        for (int row = visible.DisplayStart; row < visible.DisplayEnd; ++row)
            draw_row(static_cast<std::size_t>(row) * row_size_, view);
}

void MemoryPanel::draw_row(std::size_t first_offset, const machine::Machine& view) {
    const auto column_start = [](std::size_t column) {
        return memory_address_width + memory_byte_width * static_cast<float>(column);
    };
    coloured_text(colour::dim, fmt::format("{:04X}", start_.address + first_offset));
    std::string characters;
    for (std::size_t column = 0; column < row_size_; ++column) {
        const u8 byte = debug::peek_at(debug::offset_by(start_, first_offset + column), machine());
        ImGui::SameLine(width_of_digits(column_start(column)));
        draw_byte(first_offset + column, byte, view);
        characters += character_in_dump(byte);
    }
    ImGui::SameLine(width_of_digits(column_start(row_size_) + 0.4F));
    coloured_text(colour::dim, characters);
}

void MemoryPanel::draw_byte(std::size_t offset, u8 value, const machine::Machine& view) {
    using Kind = debug::Breakpoint::Kind;
    const debug::Location location = debug::offset_by(start_, offset);
    if (hex_.selected().value_or(marked_.value_or(offset + 1)) == offset) {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        ImGui::GetWindowDrawList()->AddRectFilled(
            corner, {corner.x + width_of_digits(2), corner.y + ImGui::GetTextLineHeight()},
            ImGui::GetColorU32(ImGuiCol_Header));
    }
    const auto is_watched = [&](Kind kind) {
        return breakpoint_on(debugger().breakpoints(), kind, location.address, view) != nullptr;
    };
    coloured_text(hex_.selected() == offset                           ? colour::changed
                  : is_watched(Kind::write) || is_watched(Kind::read) ? colour::error
                                                                      : colour::plain,
                  hex_.text_for(offset, value));
    if (!ImGui::IsItemHovered())
        return;
    wrapped_tooltip(
        printable(fmt::format("{} = {}  {}", debug::pinned(location, machine()).text(), value,
                              debugger().symbols().describe(location.address, view))));
    if (ImGui::IsItemClicked())
        hex_.begin(offset, debug::room_at(start_));
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        hex_.end();
        marked_ = offset;
        links_.open_memory_menu(location);
    }
}

} // namespace acolyte::desktop
