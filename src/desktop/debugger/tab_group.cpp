#include "desktop/debugger/tab_group.hpp"

#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace acolyte::desktop {

void TabGroup::draw(std::string& front) {
    const auto found = std::ranges::find(tabs_, front, &Tab::title);
    const Tab& shown = found != tabs_.end() ? *found : tabs_.front();
    // The tabs close up to stay in one row, and wrap if that is not enough.
    const float gap = std::floor(width_of_digits(0.25F));
    float spare = ImGui::GetContentRegionAvail().x;
    for (const Tab& tab : tabs_)
        spare -= ImGui::CalcTextSize(tab.title).x + gap;
    const float padding = std::clamp(std::floor(spare / static_cast<float>(2 * tabs_.size())), gap,
                                     width_of_digits(0.8F));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {gap, ImGui::GetStyle().ItemSpacing.y});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {padding, ImGui::GetStyle().FramePadding.y});
    // The tabs are plain buttons, so that the layout and not Dear ImGui decides which is in front.
    for (const Tab& tab : tabs_) {
        if (&tab != &tabs_.front())
            same_line_if_it_fits(width_of_button(tab.title));
        ImGui::PushStyleColor(ImGuiCol_Button, &tab == &shown
                                                   ? ImGui::GetColorU32(ImGuiCol_TabActive)
                                                   : colour::empty);
        if (ImGui::Button(tab.title))
            front = tab.title;
        ImGui::PopStyleColor();
    }
    ImGui::PopStyleVar(2);
    ImGui::Separator();
    ImGui::BeginChild((std::string(shown.title) + " panel").c_str());
    shown.panel->draw();
    ImGui::EndChild();
}

bool TabGroup::editing() const {
    return std::ranges::any_of(tabs_, [](const Tab& tab) { return tab.panel->editing(); });
}

} // namespace acolyte::desktop
