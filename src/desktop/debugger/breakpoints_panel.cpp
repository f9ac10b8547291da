#include "desktop/debugger/breakpoints_panel.hpp"

#include "desktop/debugger/typed_values.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>
#include <utility>
#include <vector>

namespace acolyte::desktop {

void BreakpointsPanel::draw() {
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint(
            "##new",
            ImGui::GetContentRegionAvail().x > width_of_digits(80)
                ? "$8000   code HGFLE   error any   sector 4 1   page-in   watch 40000 if a == 0"
                : "$8000   error any   watch 40000 if a == 0",
            &typed_, ImGuiInputTextFlags_EnterReturnsTrue)) {
        const std::string line = std::exchange(typed_, {});
        control().execute(debug::is_command(line) ? line : "break " + with_hex_prefix(line));
    }
    debug::Breakpoints& breakpoints = debugger().breakpoints();
    // The loop runs over a copy, because Delete changes the list.
    for (debug::Breakpoint point : std::vector(breakpoints.all())) {
        ImGui::PushID(point.id);
        if (ImGui::Checkbox("", &point.enabled))
            breakpoints.enable(point.id, point.enabled);
        ImGui::SameLine();
        if (ImGui::Button("Delete"))
            breakpoints.remove(point.id);
        ImGui::PopID();
        ImGui::SameLine();
        wrapped_text(colour::plain, fmt::format("{} {}", point.id, printable(point.describe())));
        const std::string hits = fmt::format("hits: {}", point.hits);
        same_line_if_it_fits(ImGui::CalcTextSize(hits.c_str()).x);
        coloured_text(colour::dim, hits);
    }
}

} // namespace acolyte::desktop
