#include "desktop/debugger/who_wrote_panel.hpp"

#include "debug/engine/program_memory.hpp"
#include "desktop/debugger/text_fitting.hpp"

#include <chrono>

namespace acolyte::desktop {

void WhoWrotePanel::ask(const debug::Location& location) {
    search_.emplace(debugger(), debug::in_program_memory(location, machine()));
    searching_ = true;
}

void WhoWrotePanel::draw() {
    if (const auto location = address_box_.draw("##who", debugger()))
        ask(*location);
    advance_search();
    ImGui::SameLine();
    if (searching_) {
        searching_ = !ImGui::Button("Stop");
        ImGui::SameLine();
        text_cut_at_end(colour::changed,
                        fmt::format("Searching {:.0f} s back", search_.value().seconds_searched()));
    } else if (search_ && !search_->is_current()) {
        text_cut_at_end(colour::changed, "The history has changed; ask again");
    } else {
        text_cut_at_end(colour::dim, "or right-click a byte, or click the picture");
    }
    address_box_.draw_error();
    if (!search_)
        return;
    ImGui::BeginChild("Findings");
    for (int row = 0; const debug::Finding& finding : search_->findings()) {
        ImGui::PushID(row++);
        draw_finding(finding);
        ImGui::PopID();
    }
    ImGui::EndChild();
}

void WhoWrotePanel::advance_search() {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds time_in_each_frame{12};
    const Clock::time_point end = Clock::now() + time_in_each_frame;
    while (searching_ && Clock::now() < end)
        searching_ = search_.value().is_current() && !search_->advance();
}

void WhoWrotePanel::draw_finding(const debug::Finding& finding) {
    ImGui::BeginDisabled(!finding.time || !search_.value().is_current());
    if (ImGui::SmallButton("Go back") && finding.time)
        control().execute(fmt::format("goto {}", finding.time->count));
    ImGui::EndDisabled();
    ImGui::SameLine();
    wrapped_text(finding.kind == debug::Finding::Kind::sector ? colour::name : colour::plain,
                 finding.text);
}

} // namespace acolyte::desktop
