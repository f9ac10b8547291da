#include "desktop/panels/disk/export_menu.hpp"

#include "core/plural.hpp"
#include "desktop/dialogs/modal.hpp"
#include "desktop/widgets/widgets.hpp"
#include "host/folder_export.hpp"

#include <array>
#include <fmt/core.h>
#include <memory>

namespace acolyte::desktop {

using filesystem::File;
using media::Form;

void ExportMenu::open_for_file(const filesystem::Volume& volume, const File& file) {
    // The labels are in the order of `media::Form`'s enumerators.
    constexpr std::array labels{"Its bytes", "A listing", "A PNG picture", "A .z80 snapshot",
                                "A .tap tape"};
    const Bytes contents = salvage_contents(volume, file);
    std::vector<Choice> choices;
    for (const Form form : media::forms_for(file))
        choices.push_back({labels.at(static_cast<std::size_t>(form)),
                           [this, file, contents, form] { ask_for_file(file, contents, form); }});
    open(std::move(choices));
}

void ExportMenu::ask_for_file(const File& file, const Bytes& contents, Form form) {
    const auto write = [this, file, contents, form](const media::Path& path) {
        editor_.session().write_output(path, export_whole_file(file, contents, form));
        editor_.confirm(
            {fmt::format("Exported {}\"{}\" as {}", file.damage.empty() ? "" : "what is left of ",
                         file.name, path.filename().string())});
    };
    editor_.prompter().ask_to_write(file.damage.empty() ? "Export" : "Export what is left",
                                    media::salvage_name(file, form), IfExists::confirm, write);
}

void ExportMenu::open_for_folder(const filesystem::Volume& volume, const std::vector<File>& files,
                                 const std::string& suggested_folder) {
    const auto write = [this, files, copy = std::make_shared<const filesystem::Volume>(volume)](
                           std::optional<Form> form, const media::Path& folder) {
        const media::FolderExport result =
            export_to_folder(editor_.session().files(), *copy, files, form, folder);
        const std::size_t count = result.written.size();
        editor_.confirm({fmt::format("Exported {}{} to {}",
                                     count < files.size() ? fmt::format("{} of ", count) : "",
                                     count_of(files.size(), "file"), folder.string()),
                         result.remarks});
    };
    const auto in_form = [&](std::optional<Form> form) {
        return [this, write, suggested_folder, form] {
            editor_.prompter().ask_for_folder(
                "Export into a folder", suggested_folder,
                [write, form](const auto& path) { write(form, path); });
        };
    };
    open({{"As listings, pictures and snapshots", in_form(std::nullopt)},
          {"As bytes", in_form(Form::raw)},
          {"As .tap tapes", in_form(Form::tap)}});
}

void ExportMenu::open(std::vector<Choice> choices) {
    choices_ = std::move(choices);
    selection_.pick(0);
    opening_at_ = {ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y};
}

void ExportMenu::draw() {
    if (const auto corner = std::exchange(opening_at_, std::nullopt)) {
        float width = 0;
        for (const Choice& choice : choices_)
            width = std::max(width, ImGui::CalcTextSize(choice.label).x);
        const float last_x =
            ImGui::GetIO().DisplaySize.x - width - 2 * ImGui::GetStyle().WindowPadding.x;
        ImGui::OpenPopup("Export menu");
        ImGui::SetNextWindowPos({std::max(0.0F, std::min(corner->x, last_x)), corner->y});
    }
    if (!ImGui::BeginPopup("Export menu", ImGuiWindowFlags_NoNavInputs | ImGuiWindowFlags_NoMove))
        return;
    selection_.follow_arrow_keys(choices_.size(), choices_.size(), false);
    const bool pressed = dialog_enter_pressed() || dialog_key_pressed(ImGuiKey_Space);
    std::optional<std::size_t> chosen = pressed ? selection_.cursor() : std::nullopt;
    for (std::size_t row = 0; row < choices_.size(); ++row)
        if (list_row(choices_[row].label, selection_.contains(row)))
            chosen = row;
    if (chosen || dialog_key_pressed(ImGuiKey_Escape))
        ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (chosen)
        choices_[*chosen].action();
}

} // namespace acolyte::desktop
