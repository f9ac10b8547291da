#include "desktop/debugger/stack_panel.hpp"

#include "acolyte/debug/listing.hpp"
#include "desktop/debugger/text_fitting.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::desktop {

void StackPanel::draw() {
    if (const debug::Call* call = debugger().tracer().call_at(machine().now()))
        text_cut_at_end(
            colour::name,
            fmt::format("{} from {:04X}", debug::command_code(call->code).name, call->caller));
    // In a short tile the stack keeps a few rows, and the tile scrolls.
    ImGui::BeginChild(
        "Stack", {0, std::max(ImGui::GetContentRegionAvail().y, 3 * ImGui::GetTextLineHeight())});
    constexpr u32 shown_bytes = 64;
    const u32 top = machine().registers().sp;
    for (u32 slot = top; slot < top + shown_bytes && slot < 0xFFFF; slot += 2) {
        const u16 value = machine().peek_word(slot);
        const auto caller = debug::caller_before(value, machine());
        ImGui::PushID(static_cast<int>(slot));
        if (ImGui::Selectable(fmt::format("{:04X} {:04X}", slot, value).c_str()))
            links_.show_code({caller.value_or(value)});
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
            links_.open_memory_menu({static_cast<u16>(slot)});
        ImGui::PopID();
        if (caller) {
            ImGui::SameLine();
            text_cut_at_end(colour::name,
                            debug::list_instruction(*caller, machine(), debugger().symbols()).text);
        }
    }
    ImGui::EndChild();
}

} // namespace acolyte::desktop
