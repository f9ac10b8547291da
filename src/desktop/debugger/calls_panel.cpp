#include "desktop/debugger/calls_panel.hpp"

#include "desktop/debugger/text_fitting.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::desktop {

using debug::Call;

std::string list_sectors(const std::deque<Call>& calls, debug::CallRun run, std::size_t most) {
    std::string list;
    std::size_t total = 0;
    for (std::size_t i = run.first; i < run.first + run.count; ++i)
        for (const Call::SectorUse& use : calls[i].sectors)
            if (++total <= most)
                list += fmt::format("{}{}:{} ", use.written ? "w" : "", use.place.track,
                                    use.place.sector);
    return total <= most ? list : fmt::format("{}+{}", list, total - most);
}

void CallsPanel::draw() {
    const std::deque<Call>& calls = debugger().tracer().calls();
    ImGui::Checkbox("Check for DISCDOS", &check_discdos_);
    ImGui::SameLine();
    text_cut_at_end(colour::dim, calls.empty() ? "No command code has been called"
                                               : "Click a call to go back to it");
    const std::vector<debug::CallRun> rows = debug::fold_byte_runs(calls, unfolded_run_);

    // A narrow table leaves its details to the tooltip, so that there is room for the result.
    const bool narrow = ImGui::GetContentRegionAvail().x < width_of_digits(76);
    if (!ImGui::BeginTable(narrow ? "Narrow calls" : "Calls", 6,
                           ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg |
                               ImGuiTableFlags_Resizable))
        return;
    const ImGuiTableColumnFlags detail = narrow ? ImGuiTableColumnFlags_Disabled : 0;
    ImGui::TableSetupColumn("Code", ImGuiTableColumnFlags_WidthFixed, width_of_digits(8));
    ImGui::TableSetupColumn("From", ImGuiTableColumnFlags_WidthFixed | detail, width_of_digits(4));
    ImGui::TableSetupColumn("Arguments", ImGuiTableColumnFlags_WidthStretch, narrow ? 23 : 27);
    ImGui::TableSetupColumn("ms", ImGuiTableColumnFlags_WidthFixed | detail, width_of_digits(6));
    ImGui::TableSetupColumn("Sectors", ImGuiTableColumnFlags_WidthStretch | detail, 13);
    ImGui::TableSetupColumn("Result", ImGuiTableColumnFlags_WidthStretch, 27);
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::TableHeadersRow();
    for_each_visible_row(rows.size(), [&](std::size_t row) { draw_row(rows[row]); });
    follow_last_line();
    ImGui::EndTable();
}

void CallsPanel::draw_row(debug::CallRun run) {
    const std::deque<Call>& calls = debugger().tracer().calls();
    const Call& first = calls[run.first];
    const Call& last = calls[run.first + run.count - 1];
    const bool folded = run.count > 1;
    const TStates end = last.end.value_or(control().session().present());
    const double milliseconds =
        1000.0 * static_cast<double>((end - first.start).count) / machine().model().clock_hz;
    const std::string_view name = debug::command_code(first.code).name;

    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    ImGui::PushID(static_cast<int>(run.first));
    const bool clicked = ImGui::Selectable(
        (folded ? fmt::format("{} x{}", name, run.count) : std::string(name)).c_str(),
        machine().now() >= first.start && machine().now() <= end,
        ImGuiSelectableFlags_SpanAllColumns);
    ImGui::PopID();
    if (ImGui::IsItemHovered())
        wrapped_tooltip(tooltip_for(run));
    for (const std::string& cell :
         {fmt::format("{:04X}", first.caller),
          folded ? "click to unfold" : first.describe_arguments(),
          fmt::format("{:6.1f}", milliseconds), list_sectors(calls, run, 2)}) {
        ImGui::TableNextColumn();
        text(cell);
    }
    ImGui::TableNextColumn();
    if (check_discdos_ && !first.broken_rules.empty() && !last.error)
        coloured_text(colour::changed, std::string(describe(first.broken_rules.front())));
    else
        coloured_text(last.error ? colour::error : colour::plain,
                      folded ? "ok" : last.describe_result());

    if (clicked && folded)
        unfolded_run_ = first.start;
    else if (clicked)
        control().execute(fmt::format("goto {}", first.start.count));
}

std::string CallsPanel::tooltip_for(debug::CallRun run) const {
    const std::deque<Call>& calls = debugger().tracer().calls();
    const Call& first = calls[run.first];
    std::string tooltip =
        fmt::format("{}({}) from {:04X} at T-state {}\n{}", debug::command_code(first.code).name,
                    first.describe_arguments(), first.caller, first.start.count,
                    calls[run.first + run.count - 1].describe_result());
    if (const std::string sectors = list_sectors(calls, run, 16); !sectors.empty())
        tooltip += "\nSectors " + sectors;
    if (first.has_ufia())
        tooltip += "\nUFIA " + hex_in_pairs(first.ufia.bytes);
    if (check_discdos_)
        for (const debug::DiscdosRule rule : first.broken_rules)
            tooltip += fmt::format("\nDISCDOS: {}", describe(rule));
    return tooltip;
}

} // namespace acolyte::desktop
