#include "desktop/dialogs/file_dialog.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"
#include "host/folders.hpp"

namespace acolyte::desktop {

void FileDialog::open(Request request) {
    request_ = std::move(request);
    chooser_.start(request_.options);
    reopen();
}

void FileDialog::reopen() {
    frame_.open();
    offer_name();
}

void FileDialog::offer_name() {
    name_box_.offer(chooser_.name());
    ring_.focus_home();
    clicked_row_.reset();
    scroll_to_cursor_ = true;
}

void FileDialog::follow_selection() {
    chooser_.follow_selection();
    if (chooser_.name() != name_box_.text())
        name_box_.offer(chooser_.name());
    ring_.focus_home();
}

void FileDialog::finish(std::vector<media::Path> paths) {
    chosen_ = std::move(paths);
    offer_name();
}

void FileDialog::draw() {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const float em = ImGui::GetFontSize();
    if (!frame_.begin(request_.title.c_str(),
                      {dialog_width(52), std::min(em * 38, window.y * 0.95F)}))
        return;
    follow_keys();
    draw_places();
    draw_entries();
    const float list_end = ImGui::GetCursorPosY();
    draw_name();
    draw_buttons();
    buttons_height_ = ImGui::GetCursorPosY() - list_end;
    if (!chosen_.empty())
        frame_.close();
    ImGui::EndPopup();
    if (chosen_.empty())
        return;
    // This is a copy, because the call may open another dialog and so replace the request.
    const FilesChosen chosen = request_.chosen;
    chosen(std::exchange(chosen_, {}));
}

void FileDialog::follow_keys() {
    const ImGuiIO& io = ImGui::GetIO();
    const bool completes = ring_.has_focus(name_stop) && !io.KeyShift &&
                           !name_box_.text().empty() && !name_box_.offered();
    ring_.begin_frame(true, !completes);
    if (ImGui::IsWindowAppearing())
        return;
    // Typing always goes to the name, except for the space that presses a button.
    if (!io.InputQueueCharacters.empty() && io.InputQueueCharacters[0] > ' ')
        ring_.focus_home();

    const FileChooser::Purpose purpose = request_.options.purpose;
    const bool reading =
        purpose == FileChooser::Purpose::read || purpose == FileChooser::Purpose::read_several;
    if (completes && key_pressed(ImGuiKey_Tab)) {
        chooser_.complete();
        name_box_.set(chooser_.name());
    } else if ((io.KeyAlt && key_pressed(ImGuiKey_UpArrow)) ||
               (reading && name_box_.text().empty() && key_pressed(ImGuiKey_Backspace))) {
        chooser_.go_up();
        offer_name();
    } else if (!io.KeyAlt && chooser_.selection().follow_arrow_keys(
                                 chooser_.entries().size(), rows_in_view_,
                                 purpose == FileChooser::Purpose::read_several)) {
        follow_selection();
        scroll_to_cursor_ = true;
    }
}

void FileDialog::draw_places() {
    ControlRow row(ring_);
    if (row.button("Up")) {
        chooser_.go_up();
        offer_name();
    }
    if (row.button("Home")) {
        chooser_.enter(media::home_folder());
        offer_name();
    }
    ImGui::SameLine();
    text_cut_at_start(colour::plain, printable(chooser_.listed_folder().string()));
}

void FileDialog::draw_entries() {
    ImGui::BeginChild("Items", {0, -buttons_height_}, true);
    const float row_height = ImGui::GetTextLineHeightWithSpacing();
    const float height = ImGui::GetWindowHeight() - 2 * ImGui::GetStyle().WindowPadding.y;
    rows_in_view_ = static_cast<std::size_t>(std::max(1.0F, height / row_height));
    if (std::exchange(scroll_to_cursor_, false)) {
        const float top =
            static_cast<float>(chooser_.selection().cursor().value_or(0)) * row_height;
        ImGui::SetScrollY(std::min(top, std::max(ImGui::GetScrollY(), top + row_height - height)));
    }
    for_each_visible_row(chooser_.entries().size(), [&](std::size_t row) { draw_entry(row); });
    ImGui::EndChild();
    if (std::exchange(double_clicked_, false))
        finish(chooser_.accept());
}

void FileDialog::draw_entry(std::size_t row) {
    ListSelection& selection = chooser_.selection();
    const FolderListing::Entry& entry = chooser_.entries()[row];
    // The name is drawn apart from the row, because Dear ImGui takes "##" in a label for markup.
    ImGui::PushID(static_cast<int>(row));
    const ImVec2 start = ImGui::GetCursorPos();
    if (list_row("", selection.contains(row))) {
        const auto how = request_.options.purpose == FileChooser::Purpose::read_several
                             ? ListSelection::pick_by_modifiers()
                             : ListSelection::Pick::only;
        selection.pick(row, how);
        follow_selection();
        double_clicked_ = std::exchange(clicked_row_, row) == row &&
                          how == ListSelection::Pick::only &&
                          ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    if (selection.cursor() == row && !selection.contains(row))
        outline_last_item();
    ImGui::PopID();
    ImGui::SetCursorPos(start);
    coloured_text(entry.is_file ? colour::plain : colour::name,
                  printable(entry.name) + (entry.is_file ? "" : "/"));
}

void FileDialog::draw_name() {
    if (!chooser_.problem().empty())
        wrapped_text(colour::error, printable(chooser_.problem()));
    const bool takes_enter = ring_.stop(name_stop);
    ImGui::SetNextItemWidth(-1);
    if (name_box_.draw("Name or path (Tab completes it)", ring_.has_focus(name_stop))) {
        chooser_.type(name_box_.text());
        scroll_to_cursor_ = true;
    }
    ring_.mark_last_item(name_stop);
    if (takes_enter && dialog_enter_pressed())
        finish(chooser_.accept());
}

void FileDialog::draw_buttons() {
    using Purpose = FileChooser::Purpose;
    const Purpose purpose = request_.options.purpose;
    ControlRow row(ring_);
    if (purpose == Purpose::folder) {
        if (row.button("Choose"))
            finish(chooser_.accept_folder());
    } else if (row.button(purpose == Purpose::write ? "Save" : "Open")) {
        finish(chooser_.accept());
    }
    if (row.button("Cancel") || dialog_key_pressed(ImGuiKey_Escape))
        frame_.close();
    if (bool all = chooser_.shows_all(); row.checkbox("All files", all))
        chooser_.show_all(all);
    if (request_.options.filter == FileFilter::openable_or_firmware &&
        row.button("Import the ROMs in here"))
        finish({chooser_.listed_folder()});
}

} // namespace acolyte::desktop
