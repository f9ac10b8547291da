#include "desktop/debugger/variables_panel.hpp"

#include "desktop/debugger/text_fitting.hpp"

#include <imgui_stdlib.h>
#include <vector>

namespace acolyte::desktop {

std::string describe_value(const debug::SystemVariable& variable, const machine::Machine& machine) {
    constexpr std::size_t longest_number = 3;
    Bytes bytes(variable.size);
    for (u16 address = variable.address; u8 & byte : bytes)
        byte = machine.peek(address++);
    if (bytes.size() > longest_number)
        return std::string(trim(hex_in_pairs(bytes)));
    bytes.resize(sizeof(u32));
    const u32 value = long_at(bytes, 0);
    return fmt::format("{:<6} {}", fmt::format("{:0{}X}", value, 2 * variable.size), value);
}

void VariablesPanel::draw() {
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##filter", "filter by name or meaning", &filter_);
    const std::string wanted = lower_case(trim(filter_));
    std::vector<const debug::SystemVariable*> shown;
    for (const debug::SystemVariable& variable : debug::system_variables())
        if (variable.is_used_by(machine().model()) &&
            lower_case(
                fmt::format("{:04X} {} {}", variable.address, variable.name, variable.meaning))
                    .find(wanted) != std::string::npos)
            shown.push_back(&variable);
    ImGui::BeginChild("Variables");
    for_each_visible_row(shown.size(), [&](std::size_t row) { draw_row(*shown[row]); });
    ImGui::EndChild();
}

void VariablesPanel::draw_row(const debug::SystemVariable& variable) {
    constexpr float value_column = 13;
    constexpr float meaning_column = 28;
    const bool has_room_for_meaning =
        ImGui::GetContentRegionAvail().x >= width_of_digits(meaning_column + 16);
    ImGui::PushStyleColor(ImGuiCol_Text, colour::name);
    if (ImGui::Selectable(fmt::format("{:04X} {}", variable.address, variable.name).c_str()))
        links_.show_memory({variable.address});
    ImGui::PopStyleColor();
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
        links_.open_memory_menu({variable.address});
    const std::string value = describe_value(variable, machine());
    const bool value_leaves_room = static_cast<float>(value.size()) < meaning_column - value_column;
    if (!has_room_for_meaning || !value_leaves_room)
        wrapped_tooltip(std::string(variable.meaning));
    ImGui::SameLine(width_of_digits(value_column));
    text_cut_at_end(colour::plain, value);
    if (has_room_for_meaning && value_leaves_room) {
        ImGui::SameLine(width_of_digits(meaning_column));
        text_cut_at_end(colour::dim, std::string(variable.meaning));
    }
}

} // namespace acolyte::desktop
