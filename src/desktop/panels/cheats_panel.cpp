#include "desktop/panels/cheats_panel.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/file_kind.hpp"
#include "desktop/dialogs/modal.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"
#include "host/folders.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::desktop {
namespace {

std::optional<media::Path> cheat_file_beside(const media::Path& game) {
    media::Path name = media::host_file_of(game);
    if (lower_case(name.extension().string()) == ".gz")
        name.replace_extension();
    for (const char* extension : {".pok", ".POK"})
        if (media::has_contents(name.replace_extension(extension)))
            return name;
    return std::nullopt;
}

} // namespace

bool CheatsPanel::is_cheat_file(const media::Path& path) {
    return media::has_extension(path.string(), ".pok");
}

void CheatsPanel::show(const media::Path& game) {
    if (std::exchange(searched_game_, game) != game)
        if (const auto file = cheat_file_beside(game))
            load(*file);
    opening_ = true;
}

void CheatsPanel::load(const media::Path& path) {
    session::Cheats loaded(path);
    // Loading the same cheats again must not forget how to switch them off.
    if (!cheats_ || cheats_->all() != loaded.all()) {
        cheats_ = std::move(loaded);
        values_.assign(cheats_->all().size(), 0);
    }
    opening_ = true;
}

void CheatsPanel::draw() {
    // A message or a file dialog would close the popup at once, so it waits for them.
    if (!ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) && std::exchange(opening_, false))
        ImGui::OpenPopup("Cheats");
    if (!ImGui::IsPopupOpen("Cheats"))
        return;
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const float width = dialog_width(32);
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, window.y * 0.85F});
    if (!ImGui::BeginPopup("Cheats"))
        return;
    // These come first, because a long list would push them out of view.
    if (ImGui::Button("Open a POK file…")) {
        ImGui::CloseCurrentPopup();
        prompter_.ask_to_read("Open a POK file", FileFilter::cheats,
                              [this](const media::Path& path) { load(path); });
    }
    ImGui::SameLine();
    if (ImGui::Button("Close"))
        ImGui::CloseCurrentPopup();
    if (cheats_) {
        wrapped_text(colour::name, printable(cheats_->path().filename().string()));
        wrapped_text(colour::dim, "Tick a cheat once the game has loaded.");
        for (std::size_t index = 0; index < values_.size(); ++index)
            draw_cheat(index);
    } else {
        wrapped_text(colour::plain, "Cheats come in POK files. Open one, drop it on the window, or "
                                    "keep it beside the game under the same name.");
    }
    ImGui::EndPopup();
}

void CheatsPanel::draw_cheat(std::size_t index) {
    session::Cheats& cheats = cheats_.value();
    const media::Cheat& cheat = cheats.all()[index];
    const std::string name = printable(cheat.name);
    bool on = cheats.is_on(index, session_.machine());
    ImGui::PushID(static_cast<int>(index));
    bool changed = ImGui::Checkbox("##on", &on);
    WidgetProbe::name_last_item("Cheat" + std::to_string(index + 1));
    if (cheat.asks_for_value()) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(width_of_digits(6));
        if (ImGui::InputScalar("##value", ImGuiDataType_U8, &values_[index]))
            changed = on = true;
    }
    ImGui::SameLine();
    wrapped_text(colour::plain, name);
    if (ImGui::IsItemClicked()) {
        changed = true;
        on = !on;
    }
    ImGui::PopID();
    if (changed)
        prompter_.attempt([&] {
            on ? cheats.switch_on(index, values_[index], session_)
               : cheats.switch_off(index, session_);
        });
}

} // namespace acolyte::desktop
