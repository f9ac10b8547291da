#include "desktop/debugger/address_menu.hpp"

#include "acolyte/debug/expression.hpp"
#include "acolyte/z80/disassembler.hpp"
#include "debug/engine/banked_memory.hpp"
#include "desktop/debugger/breakpoint_lookup.hpp"
#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {

using debug::Breakpoint;

void AddressMenu::open(Subject subject, const debug::Location& location) {
    subject_ = subject;
    location_ = debug::pinned(location, machine());
    machine_number_ = control().session().machine_number();
    opening_ = true;
}

void AddressMenu::draw() {
    constexpr const char* id = "Address menu";
    if (std::exchange(opening_, false))
        ImGui::OpenPopup(id);
    shown_ = ImGui::BeginPopup(id);
    if (!shown_)
        return;
    if (key_pressed(ImGuiKey_Escape) || machine_number_ != control().session().machine_number()) {
        ImGui::CloseCurrentPopup();
    } else {
        const machine::Machine view = debug::with_bank_paged_in(location_, machine());
        coloured_text(colour::dim,
                      printable(location_.text() + ' ' +
                                debugger().symbols().describe(location_.address, view)));
        if (ImGui::MenuItem("Who last wrote this?"))
            links_.ask_who_wrote(location_);
        if (ImGui::MenuItem("Add to Watch"))
            links_.add_watch(location_.text());
        if (subject_ == Subject::code)
            draw_code_items(view);
        else
            draw_memory_items(view);
    }
    ImGui::EndPopup();
}

void AddressMenu::draw_code_items(const machine::Machine& view) {
    if (ImGui::MenuItem("Show in Memory"))
        links_.show_memory(location_);
    std::array<u8, 4> bytes{};
    for (u16 address = location_.address; u8 & byte : bytes)
        byte = debug::peek_code(address++, view);
    const z80::Instruction instruction = z80::disassemble(location_.address, bytes);
    if (instruction.address &&
        ImGui::MenuItem(fmt::format("Follow {:04X}", *instruction.address).c_str())) {
        const debug::Location target = debug::location_of(*instruction.address, view);
        if (instruction.flow == z80::Instruction::Flow::onward)
            links_.show_memory(target);
        else
            links_.show_code(target);
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Run to here"))
        control().execute("until " + location_.text());
    // PC cannot point into a bank that is paged out.
    if (ImGui::MenuItem("Set PC here", nullptr, false,
                        location_.is_at(location_.address, machine())))
        control().execute(fmt::format("set pc ${:04X}", location_.address));
    ImGui::Separator();
    draw_breakpoint_options(draw_toggle("Breakpoint", Breakpoint::Kind::address, "break", view),
                            "break");
}

void AddressMenu::draw_memory_items(const machine::Machine& view) {
    if (ImGui::MenuItem("Show in Code"))
        links_.show_code(location_);
    if (ImGui::MenuItem("Show in Memory"))
        links_.show_memory(location_);
    const u16 pointer = word(debug::peek_code(location_.address + 1, view),
                             debug::peek_code(location_.address, view));
    if (ImGui::MenuItem(fmt::format("Follow {:04X}", pointer).c_str()))
        links_.show_memory({pointer});
    ImGui::Separator();
    // Each toggle can change the list, so the options look their breakpoint up afresh.
    draw_toggle("Break on write", Breakpoint::Kind::write, "watch write", view);
    const Breakpoint* on_read =
        draw_toggle("Break on read", Breakpoint::Kind::read, "watch read", view);
    const Breakpoint* on_write =
        breakpoint_on(debugger().breakpoints(), Breakpoint::Kind::write, location_.address, view);
    draw_breakpoint_options(on_write != nullptr ? on_write : on_read, "watch write");
}

const Breakpoint* AddressMenu::draw_toggle(const char* label, Breakpoint::Kind kind,
                                           const char* command, const machine::Machine& view) {
    const Breakpoint* point =
        breakpoint_on(debugger().breakpoints(), kind, location_.address, view);
    if (!ImGui::MenuItem(label, nullptr, point != nullptr))
        return point;
    control().execute(point != nullptr ? fmt::format("delete {}", point->id)
                                       : fmt::format("{} {}", command, location_.text()));
    return nullptr;
}

void AddressMenu::draw_breakpoint_options(const Breakpoint* point, const char* command) {
    if (ImGui::MenuItem("Disabled", nullptr, point != nullptr && !point->enabled,
                        point != nullptr) &&
        point != nullptr)
        debugger().breakpoints().enable(point->id, !point->enabled);
    if (ImGui::IsWindowAppearing()) {
        condition_ = point != nullptr ? point->condition : "";
        condition_error_.clear();
    }
    ImGui::SetNextItemWidth(width_of_digits(30));
    if (ImGui::InputTextWithHint("##condition", "condition, such as a == 0", &condition_,
                                 ImGuiInputTextFlags_EnterReturnsTrue)) {
        try {
            set_condition(point, command);
            ImGui::CloseCurrentPopup();
        } catch (const Error& error) {
            condition_error_ = printable(error.what());
            // The box keeps the keyboard, so that the mistake can be corrected.
            ImGui::SetKeyboardFocusHere(-1);
        }
    }
    if (!condition_error_.empty())
        wrapped_text(colour::error, condition_error_);
}

void AddressMenu::set_condition(const Breakpoint* point, const char* command) {
    const std::string condition(trim(condition_));
    if (!condition.empty())
        debug::check_expression(condition, machine(), &debugger().symbols());
    if (point == nullptr) {
        control().execute(fmt::format("{} {}{}", command, location_.text(),
                                      condition.empty() ? "" : " if " + condition));
        return;
    }
    Breakpoint changed = *point;
    changed.condition = condition;
    changed.condition_error.clear();
    debugger().breakpoints().remove(changed.id);
    debugger().breakpoints().add(std::move(changed));
}

} // namespace acolyte::desktop
