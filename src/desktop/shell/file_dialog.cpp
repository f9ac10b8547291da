#include "desktop/shell/file_dialog.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/modal.hpp"

#include <filesystem>
#include <imgui_stdlib.h>
#include <optional>

namespace acolyte::desktop {

void FileDialog::open(Request request) {
    request_ = std::move(request);
    opening_ = true;
    enter(folder_.empty() ? "." : folder_);
}

void FileDialog::enter(const media::Path& folder) {
    std::error_code problem;
    const media::Path resolved = std::filesystem::canonical(folder, problem);
    folder_ = problem ? folder.lexically_normal() : resolved;
    typed_name_ = request_.suggested_name;
    listing_ = list_folder(folder_, request_.filter, show_all_);
}

void FileDialog::choose(const media::Path& path) {
    std::error_code ignored;
    if (is_directory(path, ignored) || path.filename() == ".." ||
        (!writing() && is_zip_with_several_files(path)))
        return enter(path);
    close_with(path);
}

void FileDialog::close_with(const media::Path& path) const {
    ImGui::CloseCurrentPopup();
    // This is a copy, because the call may open another dialog and so replace the request.
    const FileChosen chosen = request_.chosen;
    chosen(path);
}

void FileDialog::draw_entries() {
    std::optional<std::string> double_clicked;
    ImGui::BeginChild("Items", {0, -2 * ImGui::GetFrameHeightWithSpacing()}, true);
    for (const FolderListing::Entry& entry : listing_.entries) {
        // The name is drawn apart from the row, because Dear ImGui takes "##" in a label for
        // markup.
        ImGui::PushID(&entry);
        if (ImGui::Selectable("", entry.name == typed_name_,
                              ImGuiSelectableFlags_AllowDoubleClick |
                                  ImGuiSelectableFlags_DontClosePopups)) {
            typed_name_ = entry.name;
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
                double_clicked = entry.name;
        }
        ImGui::PopID();
        ImGui::SameLine();
        ImGui::TextUnformatted((printable(entry.name) + (entry.is_file ? "" : "/")).c_str());
    }
    ImGui::TextDisabled("%s", listing_.problem.c_str());
    ImGui::EndChild();
    if (double_clicked)
        choose(folder_ / *double_clicked);
}

void FileDialog::draw() {
    if (request_.title.empty())
        return;
    if (std::exchange(opening_, false))
        ImGui::OpenPopup(request_.title.c_str());
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    if (!begin_dialog(request_.title.c_str(), {window.x * 0.85F, window.y * 0.75F}))
        return;
    ImGui::TextUnformatted(printable(folder_.string()).c_str());
    draw_entries();

    // Typing always goes to the name's box, unless the mouse is busy with something else.
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown())
        ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered = ImGui::InputTextWithHint("##path", "Name or path", &typed_name_,
                                                  ImGuiInputTextFlags_EnterReturnsTrue);
    if ((ImGui::Button(writing() ? "Save" : "Open") || entered) && !typed_name_.empty())
        choose(folder_ / typed_name_);
    ImGui::SameLine();
    close_button("Cancel");
    ImGui::SameLine();
    if (ImGui::Checkbox("All files", &show_all_))
        enter(folder_);
    if (request_.filter == FileFilter::openable_or_firmware) {
        ImGui::SameLine();
        if (ImGui::Button("Import the ROMs in here"))
            close_with(folder_);
    }
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
