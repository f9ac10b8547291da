#include "desktop/debugger/timeline_slider.hpp"

#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <imgui.h>
#include <utility>

namespace acolyte::desktop {

void TimelineSlider::draw() {
    const session::Session& session = control().session();
    const u64 start = session.history()->start().count;
    const u64 present = session.present().count;
    const auto* playing = session.playing();
    const u64 end = playing != nullptr ? std::max(playing->player.end().count, present) : present;
    u64 time = dragged_to_.value_or(machine().now()).count;
    const auto seconds = [&](u64 tstates) {
        return static_cast<double>(tstates) / machine().model().clock_hz;
    };
    const std::string label =
        playing != nullptr      ? fmt::format("{:.2f} of {:.2f} s", seconds(time), seconds(end))
        : session.in_the_past() ? fmt::format("{:.3f} s ago", seconds(present - time))
                                : "now";
    const float width = std::max(width_of_digits(16), ImGui::GetWindowWidth() * 0.14F);
    same_line_if_it_fits(width);
    ImGui::SetNextItemWidth(width);
    if (ImGui::SliderScalar("##timeline", ImGuiDataType_U64, &time, &start, &end, label.c_str(),
                            ImGuiSliderFlags_NoInput)) {
        control().go_to({time});
        dragged_to_ = time > present ? std::optional(TStates{time}) : std::nullopt;
    }
    if (!ImGui::IsItemActive() && dragged_to_)
        control().run_control().hurry_to(*std::exchange(dragged_to_, std::nullopt));
}

} // namespace acolyte::desktop
