#include "desktop/panels/disk/add_dialog.hpp"

#include "acolyte/core/error.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/format.h>

namespace acolyte::desktop {

void AddDialog::open(std::size_t drive, const std::vector<media::Path>& paths) {
    if (!frame_.is_open()) {
        seen_ = editor_.look_to_edit(drive);
        files_ = {};
        boxes_.clear();
        problem_.clear();
        ring_.focus_home();
    }
    for (const media::Path& path : paths)
        files_.read(path);
    if (files_.files.empty())
        throw Error(fmt::format("{}", fmt::join(files_.remarks, "; ")));
    while (boxes_.size() < files_.files.size()) {
        const FileToAdd& file = files_.files[boxes_.size()];
        Boxes& boxes = boxes_.emplace_back();
        boxes.name.offer(file.name);
        boxes.address.offer(file.address);
        boxes.autostart.offer(file.autostart);
    }
    if (!frame_.is_open())
        frame_.open();
}

void AddDialog::add_files() {
    try {
        editor_.edit_files(seen_,
                           [&](filesystem::Volume& volume) { return files_.put_on(volume); });
        frame_.close();
    } catch (const Error& error) {
        problem_ = printable(error.what());
    }
}

void AddDialog::draw() {
    if (!frame_.begin("Add to the disk", {dialog_width(40), 0}))
        return;
    ring_.begin_frame(!ImGui::IsWindowAppearing());
    const bool entered = draw_files();
    wrapped_text(colour::dim, "Write an address as 32768 or $8000. The autostart is the line or "
                              "the address that runs after loading.");
    if (!problem_.empty())
        wrapped_text(colour::error, problem_);
    ControlRow row(ring_);
    if (row.button("Add") || entered)
        add_files();
    if (row.button("Cancel") || dialog_key_pressed(ImGuiKey_Escape))
        frame_.close();
    row.checkbox("Replace files of the same name", files_.replace);
    ImGui::EndPopup();
}

bool AddDialog::draw_files() {
    bool entered = false;
    ImGui::BeginChild("List", {0, std::clamp(list_height_, 1.0F, ImGui::GetIO().DisplaySize.y / 2)},
                      false, ImGuiWindowFlags_NoNavInputs);
    for (const std::string& remark : files_.remarks)
        wrapped_text(colour::changed, printable(remark));
    if (ImGui::BeginTable("New files", 4, ImGuiTableFlags_PadOuterX)) {
        using Column = std::pair<const char*, float>;
        for (const auto& [title, share] :
             {Column{"From", 3}, {"Name", 3}, {"Address", 2}, {"Autostart", 2}})
            ImGui::TableSetupColumn(title, ImGuiTableColumnFlags_WidthStretch, share);
        ImGui::TableHeadersRow();
        for (std::size_t row = 0; row < files_.files.size(); ++row) {
            FileToAdd& file = files_.files[row];
            ImGui::TableNextColumn();
            ImGui::AlignTextToFramePadding();
            text_cut_at_start(colour::plain, printable(file.source.filename().string()));
            ImGui::TableNextColumn();
            entered |= draw_box("Name", row, boxes_[row].name, file.name);
            ImGui::TableNextColumn();
            if (file.has_address())
                entered |= draw_box("Address", row, boxes_[row].address, file.address);
            ImGui::TableNextColumn();
            if (file.has_autostart())
                entered |= draw_box("Autostart", row, boxes_[row].autostart, file.autostart);
        }
        ImGui::EndTable();
    }
    list_height_ = ImGui::GetCursorPosY();
    ImGui::EndChild();
    return entered;
}

bool AddDialog::draw_box(const char* column, std::size_t row, TextBox& box, std::string& value) {
    const std::string stop = fmt::format("{} {}", column, row + 1);
    const bool entered = ring_.stop(stop) && enter_pressed();
    ImGui::SetNextItemWidth(-1);
    if (box.draw("none", ring_.has_focus(stop)))
        value = box.text();
    ring_.mark_last_item(stop);
    WidgetProbe::name_last_item(stop);
    return entered;
}

} // namespace acolyte::desktop
