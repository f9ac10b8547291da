#include "desktop/debugger/registers_panel.hpp"

#include "acolyte/debug/listing.hpp"
#include "desktop/debugger/typed_values.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>
#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {
namespace {

std::string register_in_hex(const z80::RegisterName& reg, const z80::Registers& registers) {
    const int digits = reg.most > 0xFF ? 4 : reg.most > 2 ? 2 : 1;
    return fmt::format("{:0{}X}", reg.get(registers), digits);
}

/// Draws text that lights up under the pointer, and returns true if it is clicked.
bool clickable_value(const std::string& name, const std::string& shown, ImU32 shade) {
    ImGui::PushID(name.c_str());
    ImGui::PushStyleColor(ImGuiCol_Text, shade);
    const bool clicked =
        ImGui::Selectable(shown.c_str(), false, 0, ImGui::CalcTextSize(shown.c_str()));
    ImGui::PopStyleColor();
    ImGui::PopID();
    WidgetProbe::name_last_item(name);
    return clicked;
}

} // namespace

ImU32 RegistersPanel::colour_for(unsigned value, unsigned previous_value) const {
    return control().paused() && value != previous_value ? colour::changed : colour::plain;
}

void RegistersPanel::draw() {
    if (std::exchange(drawn_at_, machine().now()) != machine().now())
        previous_ = current_;
    current_ = machine().registers();

    constexpr std::array in_three_columns{"af", "af'", "pc",  "bc", "bc'", "sp", "de", "de'",
                                          "ix", "hl",  "hl'", "iy", "i",   "r",  "im"};
    constexpr std::array in_two_columns{"af", "af'", "bc", "bc'", "de", "de'", "hl", "hl'",
                                        "ix", "iy",  "pc", "sp",  "i",  "r",   "im"};
    const float room = ImGui::GetContentRegionAvail().x;
    const auto per_row =
        std::clamp<std::size_t>(static_cast<std::size_t>(room / width_of_digits(9)), 1, 3);
    const float column_width = std::min(room / static_cast<float>(per_row), width_of_digits(12));
    const float left = ImGui::GetCursorPosX();
    for (std::size_t i = 0; const char* name : per_row == 3 ? in_three_columns : in_two_columns) {
        if (const std::size_t column = i++ % per_row; column != 0)
            ImGui::SameLine(left + column_width * static_cast<float>(column));
        draw_register(z80::find_register(name).value());
    }
    draw_flags();
    same_line_if_it_fits(width_of_digits(11));
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + width_of_digits(1));
    draw_interrupt_state();
}

void RegistersPanel::draw_register(const z80::RegisterName& reg) {
    coloured_text(colour::dim, fmt::format("{:3}", reg.name));
    ImGui::SameLine();
    if (edited_ == reg.name)
        return draw_editor(reg);
    const u16 value = reg.get(current_);
    const std::string shown = register_in_hex(reg, current_);
    if (clickable_value(fmt::format("register {}", reg.name), shown,
                        colour_for(value, reg.get(previous_)))) {
        edited_ = reg.name;
        typed_ = shown;
        editor_needs_focus_ = true;
    }
    wrapped_tooltip(fmt::format("{}; click to change", value));
    if (reg.most > 0xFF && ImGui::IsItemClicked(ImGuiMouseButton_Right))
        links_.open_memory_menu({value});
}

void RegistersPanel::draw_editor(const z80::RegisterName& reg) {
    if (std::exchange(editor_needs_focus_, false))
        ImGui::SetKeyboardFocusHere();
    // Without padding, the box is no taller than the text that it replaces.
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    ImGui::SetNextItemWidth(width_of_digits(5));
    const bool entered =
        ImGui::InputText("##register", &typed_,
                         ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopStyleVar();
    if (entered || ImGui::IsItemDeactivated())
        edited_ = {};
    // An edit in the past drops the future, so Enter on the same value must not make one.
    if (entered && !trim(typed_).empty() && typed_ != register_in_hex(reg, current_))
        control().execute(fmt::format("set {} {}", reg.name, register_expression(typed_)));
}

void RegistersPanel::draw_flags() {
    constexpr std::array meanings{"Sign",        "Zero",  "Bit 5",
                                  "Half carry",  "Bit 3", "Parity or overflow",
                                  "Subtraction", "Carry"};
    const std::string names = debug::describe_flags(0xFF);
    const std::string shown = debug::describe_flags(current_.f);
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        const unsigned mask = 0x80U >> i;
        if (i > 0)
            ImGui::SameLine(0, width_of_digits(0.4F));
        if (clickable_value(fmt::format("flag {}", names[i]), {shown[i]},
                            colour_for(current_.f & mask, previous_.f & mask)))
            control().execute(fmt::format("set f ${:02X}", current_.f ^ mask));
        wrapped_tooltip(fmt::format("{}; click to flip", meanings[i]));
    }
}

void RegistersPanel::draw_interrupt_state() {
    if (clickable_value("interrupts", current_.iff1 ? "EI" : "DI",
                        colour_for(current_.iff1, previous_.iff1)))
        for (const char* flip_flop : {"iff1", "iff2"})
            control().execute(fmt::format("set {} {}", flip_flop, current_.iff1 ? 0 : 1));
    wrapped_tooltip("Interrupts; click to enable or disable");
    if (current_.mode == z80::Mode::halted) {
        ImGui::SameLine();
        text("halted");
    }
}

} // namespace acolyte::desktop
