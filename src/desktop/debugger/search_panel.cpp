#include "desktop/debugger/search_panel.hpp"

#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "desktop/debugger/text_fitting.hpp"
#include "desktop/debugger/typed_values.hpp"
#include "desktop/widgets/widget_probe.hpp"

#include <algorithm>
#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {

void SearchPanel::draw() {
    if (std::exchange(machine_number_, control().session().machine_number()) !=
        control().session().machine_number()) {
        matches_.clear();
        summary_.clear();
    }
    if (draw_heading())
        search();
    wrapped_text(failed_ ? colour::error : colour::dim, summary_);
    ImGui::BeginChild("Matches");
    for_each_visible_row(matches_.size(), [&](std::size_t row) {
        ImGui::PushID(static_cast<int>(row));
        draw_match(matches_[row]);
        ImGui::PopID();
    });
    ImGui::EndChild();
}

bool SearchPanel::draw_heading() {
    ImGui::SetNextItemWidth(
        std::max(ImGui::GetContentRegionAvail().x - width_of_digits(24), width_of_digits(16)));
    bool asked = ImGui::InputTextWithHint("##pattern",
                                          as_text_ ? "text to find" : "hex bytes, as in CD ?? 80",
                                          &typed_, ImGuiInputTextFlags_EnterReturnsTrue);
    WidgetProbe::name_last_item("search box");
    for (const auto& [label, setting] :
         {std::pair{"Text", &as_text_}, std::pair{"All banks", &in_all_banks_}}) {
        same_line_if_it_fits(width_of_button(label) + ImGui::GetFrameHeight() / 2);
        asked = ImGui::Checkbox(label, setting) || asked;
    }
    return asked;
}

void SearchPanel::search() {
    matches_.clear();
    try {
        const debug::BytePattern pattern =
            as_text_ ? debug::pattern_of_text(typed_) : parse_hex_pattern(typed_);
        matches_ =
            in_all_banks_
                ? debug::find_in_all_banks(pattern, machine())
                : debug::find_in_memory(pattern, {0},
                                        debug::with_program_memory(machine()).value_or(machine()));
        summary_ = pattern.empty()    ? ""
                   : matches_.empty() ? "Not found"
                                      : fmt::format("{} found", matches_.size());
        failed_ = false;
    } catch (const Error& error) {
        summary_ = printable(error.what());
        failed_ = true;
    }
}

void SearchPanel::draw_match(const debug::Location& match) {
    constexpr std::size_t most_bytes_shown = 8;
    const debug::Location location = debug::in_program_memory(match, machine());
    if (ImGui::Selectable(fmt::format("{:12}", match.text()).c_str()))
        links_.show_memory(location);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
        links_.open_memory_menu(location);
    std::string hex;
    std::string characters;
    for (std::size_t i = 0; i < std::min(most_bytes_shown, debug::room_at(location)); ++i) {
        const u8 byte = debug::peek_at(debug::offset_by(location, i), machine());
        hex += fmt::format("{:02X} ", byte);
        characters += character_in_dump(byte);
    }
    ImGui::SameLine();
    text_cut_at_end(colour::dim, hex + ' ' + characters);
}

} // namespace acolyte::desktop
