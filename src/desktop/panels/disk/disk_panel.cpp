#include "desktop/panels/disk/disk_panel.hpp"

#include "core/plural.hpp"
#include "desktop/panels/disk/disk_map.hpp"
#include "desktop/panels/disk/disk_repair.hpp"
#include "desktop/shell/status_bar.hpp"
#include "desktop/shell/window.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

using filesystem::File;

void DiskPanel::show_drive(std::size_t drive) {
    open = true;
    after_closing_sector([this, drive] {
        drive_ = drive;
        contents_.list_erased(false);
        table_.clear_selection();
    });
}

void DiskPanel::take_keyboard() {
    open = true;
    keyboard_.take();
    machine_number_ = session_.machine_number();
    ring_.focus_home();
}

void DiskPanel::take_dropped(const media::Path& path) {
    if (media::format_named_by(path) == media::Format::disk ||
        media::has_extension(path.string(), ".zip") || session_.machine().disk(drive_) == nullptr)
        after_saving(only_drive(drive_),
                     [this, drive = drive_, path] { session_.insert(drive, path); });
    else
        prompter_.attempt_after_disk_work([&] { add_dialog_.open(drive_, {path}); });
}

void DiskPanel::after_saving(DriveSet drives, const std::function<void()>& action) {
    const auto save_disks = [this, drives, action] {
        after_saving_disks(session_, prompter_, drives, action);
    };
    if (drives[drive_])
        after_closing_sector(save_disks);
    else
        save_disks();
}

void DiskPanel::after_closing_sector(const std::function<void()>& action) {
    const auto close = [this, action] {
        sector_editor_.close();
        action();
    };
    if (!sector_editor_.modified())
        return close();
    const auto write = [this, close] {
        write_sector();
        if (!sector_editor_.modified())
            close();
    };
    prompter_.ask({"Your edits to " + sector_editor_.place().value().text() +
                       " have not been written to the disk.",
                   {{"Write them", write}, {"Discard them", close}}});
}

DriveBar DiskPanel::drive_bar() {
    return {
        editor_,
        contents_,
        add_dialog_,
        export_menu_,
        drive_,
        [this, drive = drive_](const auto& action) { after_saving(only_drive(drive), action); }};
}

void DiskPanel::follow_disk() {
    // The result of the user's own edit is read at once, even while a tape is loading.
    std::optional<Confirmation> done = editor_.take_confirmation();
    if (contents_.follow(session_.machine().disk(drive_), session_.loading() && !done,
                         ImGui::GetTime(), session_.disk_file(drive_))) {
        table_.follow_catalogue();
        pane_.load(table_.current());
        pane_.show_details({});
        sector_editor_.refresh();
        confirmation_.clear();
    }
    if (done) {
        confirmation_ = printable(done->line);
        pane_.show_details(std::move(done->details));
    }
}

void DiskPanel::draw(const Area& area) {
    area_ = area;
    if (session_.machine_number() != machine_number_)
        keyboard_.give_back();
    ring_.begin_frame(keyboard_.listen(area));
    follow_disk();

    // The panel has many rows of buttons, so they are closer together than elsewhere.
    const float em = ImGui::GetFontSize();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {em * 6 / 16, em * 3 / 16});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em * 6 / 16, em * 4 / 16});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em * 8 / 16, em * 6 / 16});
    ImGui::SetNextWindowPos(area.from);
    ImGui::SetNextWindowSize(area.size());
    ImGui::Begin("Disks", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    draw_title();
    drive_bar().draw_buttons(ring_);
    if (contents_.has_disk()) {
        drive_bar().draw_warnings(ring_);
        draw_disk();
    } else {
        ring_.stop(files_stop);
        wrapped_text(colour::dim, session_.machine().drives() != nullptr
                                      ? "This drive is empty. Drop a disk image here to insert it."
                                      : "There is no disk interface.");
        ring_.mark_last_item(files_stop);
    }
    ImGui::End();
    ImGui::PopStyleVar(3);

    if (ring_.listening() && ImGui::GetIO().KeyCtrl && key_pressed(ImGuiKey_Z) &&
        editor_.can_undo(drive_))
        editor_.undo(drive_);
    export_menu_.draw();
    file_actions_.draw_dialog();
    add_dialog_.draw();
}

void DiskPanel::draw_title() {
    ControlRow row(ring_);
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive)
        if (row.radio(fmt::format("Drive {}", drive + 1).c_str(), drive == drive_))
            show_drive(drive);
    // Choosing a drive has made the panel forget its disk.
    follow_disk();
    const char* close = "×";
    const float em = ImGui::GetFontSize();
    ImGui::SameLine(0, em);
    const float close_x =
        ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - width_of_button(close);
    const std::string& title = contents_.catalogue().title;
    text_cut_at_start(colour::name,
                      disk_name(session_, drive_) +
                          (!contents_.has_disk() || title.empty() ? "" : " \"" + title + "\""),
                      width_of_button(close) + em / 2);
    ImGui::SameLine(close_x);
    if (ControlRow(ring_).button(close))
        open = false;
}

void DiskPanel::draw_disk() {
    const float em = ImGui::GetFontSize();
    const float spacing = ImGui::GetStyle().ItemSpacing.y;
    const float room = ImGui::GetContentRegionAvail().y;
    const float map_room = std::min(em * 6.6F, room * 0.17F);
    const float map_height = DiskMap::height(contents_.volume().geometry(), map_room);
    const float rows_height = 2 * ImGui::GetFrameHeightWithSpacing() + em;
    draw_catalogue(std::floor(std::max(em * 5, (room - map_height - rows_height) * 0.4F)));
    draw_file_buttons();
    draw_pane_buttons();

    const auto [line, colour] = news();
    const ImVec2 left = ImGui::GetContentRegionAvail();
    const float line_height = ImGui::CalcTextSize(line.c_str(), nullptr, false, left.x).y;
    draw_pane(std::floor(std::max(em * 3, left.y - map_height - line_height - 2 * spacing)));
    draw_map(map_room);
    wrapped_text(colour, line);
}

void DiskPanel::draw_catalogue(float height) {
    const bool has_keys = ring_.stop(files_stop);
    const ImVec2 corner = ImGui::GetCursorPos();
    const CatalogueTable::Event event = table_.draw(height, has_keys);
    // A table reports the size of its contents, and the focus is to frame all of it.
    ImGui::SetCursorPos(corner);
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, height});
    ring_.mark_last_item(files_stop);
    // An Enter that is repeated in haste after a dialog must not restart the Spectrum.
    if (event == CatalogueTable::Event::none || (enter_pressed() && keyboard_.just_left_popup()))
        return;
    confirmation_.clear();
    pane_.load(table_.current());
    pane_.turn_to_file();
    // An erased file is recovered only by its button, because that changes the disk.
    if (event == CatalogueTable::Event::opened && !contents_.lists_erased())
        run_current_file();
    else
        after_closing_sector([] {});
}

void DiskPanel::draw_file_buttons() {
    const std::vector<File> files = table_.selected_files();
    bool erased = contents_.lists_erased();
    ControlRow row(ring_);
    if (!erased && row.button("Run", table_.current() != nullptr && files.size() <= 1))
        run_current_file();
    if (erased && row.button("Recover", !files.empty()))
        file_actions_.recover(drive_, files);
    if (row.button("Export…", !files.empty())) {
        if (files.size() == 1)
            export_menu_.open_for_file(contents_.volume(), files.front());
        else
            export_menu_.open_for_folder(contents_.volume(), files, stem_of_disk(session_, drive_));
    }
    if (row.button("Rename…", !erased && files.size() == 1))
        file_actions_.rename(drive_, files.front());
    const bool can_erase = !erased && !files.empty();
    if (row.button("Erase…", can_erase) ||
        (can_erase && ring_.has_focus(files_stop) && key_pressed(ImGuiKey_Delete)))
        file_actions_.erase(drive_, files);
    if (row.checkbox("Erased files", erased)) {
        contents_.list_erased(erased);
        table_.clear_selection();
        follow_disk();
    }
}

void DiskPanel::draw_pane_buttons() {
    if (!sector_editor_.place()) {
        if (pane_.draw_buttons(ring_))
            ask_to_repair(editor_, drive_);
        return;
    }
    const SectorEditor::Button pressed = sector_editor_.draw_buttons(ring_);
    if (pressed == SectorEditor::Button::write)
        write_sector();
    else if (pressed == SectorEditor::Button::close)
        after_closing_sector([this] { ring_.focus(map_stop); });
}

void DiskPanel::draw_pane(float height) {
    const bool has_keys = ring_.stop(pane_stop);
    std::optional<int> version;
    ImGui::BeginChild("Preview", {0, height}, true, ImGuiWindowFlags_HorizontalScrollbar);
    if (sector_editor_.place()) {
        ImGui::PushFont(fixed_width_font());
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
        sector_editor_.draw_bytes(has_keys);
        ImGui::PopStyleVar();
        ImGui::PopFont();
    } else {
        version = pane_.draw(drive_, has_keys);
    }
    ImGui::EndChild();
    ring_.mark_last_item(pane_stop);
    if (version)
        drive_bar().ask_to_restore(*version);
}

void DiskPanel::draw_map(float room) {
    const floppy::DriveCable* drives = session_.machine().drives();
    if (drives == nullptr)
        return;
    const bool has_keys = ring_.stop(map_stop);
    map_cursor_ = moved_in_map(map_cursor_, contents_.volume().geometry(),
                               has_keys ? key_step(ImGuiKey_LeftArrow, ImGuiKey_RightArrow) : 0,
                               has_keys ? key_step(ImGuiKey_UpArrow, ImGuiKey_DownArrow) : 0);
    const DiskMap map{contents_, *drives, drive_, table_.current(),
                      has_keys ? map_cursor_ : sector_editor_.place()};
    std::optional<filesystem::Place> opened = map.draw(room);
    ring_.mark_last_item(map_stop);
    if (has_keys && enter_pressed())
        opened = map_cursor_;
    if (opened)
        after_closing_sector([this, place = *opened] {
            sector_editor_.open(place);
            map_cursor_ = place;
            confirmation_.clear();
            ring_.focus(pane_stop);
        });
}

std::pair<std::string, ImU32> DiskPanel::news() const {
    const filesystem::Geometry& geometry = contents_.volume().geometry();
    if (ring_.has_focus(map_stop) && geometry.has(map_cursor_))
        return {describe_sector(contents_, map_cursor_), colour::plain};
    if (!confirmation_.empty())
        return {confirmation_, colour::comment};
    if (sector_editor_.place())
        return {"Choose a byte and type hex digits.", colour::dim};
    if (has_keyboard())
        return {"Tab moves on. Escape gives the keys back.", colour::changed};
    const std::size_t fault_count = contents_.faults().size();
    if (fault_count > 0 && contents_.catalogue().system != filesystem::System::unknown)
        return {"The disk has " + count_of(fault_count, "fault") + ", which Check lists.",
                colour::error};
    return {fmt::format("{}; {}K free", geometry.text(),
                        contents_.catalogue().free_sectors * geometry.sector_size / kib),
            colour::dim};
}

void DiskPanel::run_current_file() {
    after_closing_sector([this, file = *table_.current()] {
        prompter_.attempt_after_disk_work([&] {
            session_.run_file(drive_, file);
            keyboard_.give_back();
        });
    });
}

void DiskPanel::write_sector() {
    prompter_.attempt_after_disk_work([&] {
        editor_.edit_disk(editor_.look(drive_), [&](floppy::Disk& disk) {
            sector_editor_.write_to(disk);
            return Confirmation{"Wrote " + sector_editor_.place().value().text()};
        });
        sector_editor_.mark_written();
    });
}

} // namespace acolyte::desktop
