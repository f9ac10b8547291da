#include "desktop/debugger/watch_panel.hpp"

#include "acolyte/debug/expression.hpp"
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "desktop/debugger/typed_values.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <imgui_stdlib.h>
#include <utility>

namespace acolyte::desktop {

std::string watched_value(const std::string& watch, debug::Debugger& debugger) {
    const machine::Machine& machine = debugger.session().machine();
    if (watch.find(':') != std::string::npos) {
        const debug::Location location = parse_address(watch, debugger);
        const u8 byte = debug::peek_at(location, machine);
        const std::string shown = fmt::format("${:02X} {}", byte, byte);
        if (debug::room_at(location) < 2)
            return shown;
        const u16 value = word(debug::peek_at(debug::offset_by(location, 1), machine), byte);
        return fmt::format("{}, word ${:04X} {}", shown, value, value);
    }
    const std::optional<machine::Machine> copy = debug::with_program_memory(machine);
    const std::int64_t value = debug::evaluate(watch, copy ? *copy : machine, &debugger.symbols());
    return value < 0 ? std::to_string(value)
                     : fmt::format("${:0{}X} {}", value, value > 0xFF ? 4 : 2, value);
}

void WatchPanel::add(const std::string& watch) {
    if (!watch.empty() && std::ranges::count(watches_, watch) == 0)
        watches_.push_back(watch);
}

void WatchPanel::draw() {
    if (std::exchange(drawn_at_, machine().now()) != machine().now())
        previous_ = std::exchange(current_, {});
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##new", "expression: [hl]  dpeek(FRAMES)  ram3:C000", &typed_,
                                 ImGuiInputTextFlags_EnterReturnsTrue))
        add(std::string(trim(std::exchange(typed_, {}))));
    for (std::size_t i = 0; i < watches_.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        const bool removed = draw_watch(watches_[i]);
        ImGui::PopID();
        if (removed) {
            watches_.erase(watches_.begin() + static_cast<std::ptrdiff_t>(i));
            break;
        }
    }
}

bool WatchPanel::draw_watch(std::string& watch) {
    const bool removed = ImGui::Button("×");
    WidgetProbe::name_last_item("remove watch");
    wrapped_tooltip("Remove this watch");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::min(width_of_digits(32), ImGui::GetContentRegionAvail().x * 0.4F));
    ImGui::InputText("##watch", &watch);
    ImGui::SameLine();
    try {
        const std::string& value = current_[watch] = watched_value(watch, debugger());
        const auto before = previous_.find(watch);
        const bool changed =
            control().paused() && before != previous_.end() && before->second != value;
        wrapped_text(changed ? colour::changed : colour::plain, value);
    } catch (const Error& error) {
        wrapped_text(colour::error, printable(error.what()));
    }
    return removed;
}

} // namespace acolyte::desktop
