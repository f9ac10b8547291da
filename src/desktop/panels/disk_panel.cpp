#include "desktop/panels/disk_panel.hpp"

#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/import_file.hpp"
#include "desktop/panels/disk_map.hpp"
#include "desktop/shell/status_bar.hpp"
#include "desktop/shell/widgets.hpp"
#include "desktop/shell/window.hpp"

#include <array>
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

void DiskPanel::take_dropped(const media::Path& path) {
    if (media::format_named_by(path) == media::Format::disk ||
        media::has_extension(path.string(), ".zip") || session_.machine().disk(drive_) == nullptr)
        after_saving(only_drive(drive_),
                     [this, drive = drive_, path] { session_.insert(drive, path); });
    else
        add_file(path);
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

void DiskPanel::follow_disk() {
    if (!contents_.follow(session_.machine().disk(drive_), session_.loading(), ImGui::GetTime()))
        return;
    table_.ensure_selection();
    preview_selected_file();
    sector_editor_.refresh();
}

void DiskPanel::preview_selected_file() {
    if (const File* file = table_.selected())
        preview_.load(contents_.volume(), *file);
}

void DiskPanel::draw(const Area& area) {
    area_ = area;
    ImGui::SetNextWindowPos(area.from);
    ImGui::SetNextWindowSize(area.size());
    ImGui::Begin("Disks", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    draw_drive_buttons();
    follow_disk();
    if (contents_.has_disk()) {
        draw_summary();
        draw_catalogue();
        if (sector_editor_.place())
            draw_sector_buttons();
        else
            draw_file_buttons();
        draw_file_or_sector();
        draw_map();
    } else {
        wrapped_text(colour::dim, session_.machine().drives() != nullptr
                                      ? "This drive is empty. Drop a disk image here to insert it."
                                      : "There is no disk interface.");
    }
    ImGui::End();
}

void DiskPanel::draw_drive_buttons() {
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive) {
        if (ImGui::RadioButton(fmt::format("Drive {}", drive + 1).c_str(), drive == drive_))
            show_drive(drive);
        ImGui::SameLine();
    }
    const std::size_t drive = drive_;
    ImGui::BeginDisabled(session_.machine().drives() == nullptr);
    if (ImGui::Button("New…"))
        prompter_.ask_to_write(
            "Make a blank disk", "blank.mgt", IfExists::confirm, [this, drive](const auto& path) {
                after_saving(only_drive(drive),
                             [this, drive, path] { session_.insert_blank_disk(drive, path); });
            });
    ImGui::EndDisabled();
    const floppy::Disk* disk = session_.machine().disk(drive);
    ImGui::BeginDisabled(disk == nullptr);
    ImGui::SameLine();
    if (ImGui::Button("Save as…"))
        ask_to_save_disk_as(session_, prompter_, drive);
    ImGui::SameLine();
    if (ImGui::Button("Add a file…"))
        prompter_.ask_to_read("Add a file to the disk", FileFilter::any,
                              [this](const auto& path) { add_file(path); });
    ImGui::SameLine();
    draw_undo_button();
    ImGui::SameLine();
    if (bool is_protected = disk != nullptr && disk->write_protected();
        ImGui::Checkbox("Protected", &is_protected))
        prompter_.attempt_after_disk_work([&] { session_.protect_disk(drive, is_protected); });
    ImGui::EndDisabled();
    ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - ImGui::GetFrameHeight());
    if (ImGui::Button("×", {ImGui::GetFrameHeight(), 0}))
        open = false;
}

void DiskPanel::draw_undo_button() {
    ImGui::BeginDisabled(undo_stacks_[drive_].previous(session_.machine().disk(drive_)) == nullptr);
    if (ImGui::Button("Undo"))
        undo();
    ImGui::EndDisabled();
}

void DiskPanel::draw_summary() {
    const filesystem::Catalogue& catalogue = contents_.catalogue();
    const filesystem::Geometry& geometry = contents_.volume().geometry();
    text(disk_name(session_, drive_) +
         (catalogue.title.empty() ? "" : " \"" + catalogue.title + "\""));
    ImGui::SameLine();
    coloured_text(colour::dim, fmt::format("{}; {}K free", geometry.text(),
                                           catalogue.free_sectors * geometry.sector_size / kib));
    // The reason is a clause that starts with "this", and is shown as a sentence.
    if (std::string why(why_it_will_not_run(catalogue.system)); !why.empty())
        wrapped_text(colour::changed, why.replace(0, 1, "T") + ".");
    const media::DiskFile* file = session_.disk_file(drive_);
    // The shapes are copied, because choosing one replaces `file`.
    const auto shapes = file != nullptr ? file->image().other_shapes : std::vector<media::Shape>();
    if (!shapes.empty())
        coloured_text(colour::changed, "The geometry is ambiguous. Read it as");
    for (const media::Shape& shape : shapes) {
        ImGui::SameLine();
        if (ImGui::SmallButton(shape.text().c_str()))
            prompter_.attempt_after_disk_work([&] { session_.reshape_disk(drive_, shape); });
    }
}

void DiskPanel::draw_catalogue() {
    const CatalogueTable::Click click =
        table_.draw((ImGui::GetContentRegionAvail().y - DiskMap::height()) * 0.39F);
    if (click == CatalogueTable::Click::none)
        return;
    shows_versions_ = false;
    preview_selected_file();
    const bool runs = click == CatalogueTable::Click::double_click && !contents_.lists_erased();
    after_closing_sector([this, runs, file = *table_.selected()] {
        if (runs)
            run_file(file);
    });
}

void DiskPanel::draw_file_buttons() {
    // With no file selected the buttons are disabled, but they still need one to refer to.
    const File none;
    const File& file = table_.selected() != nullptr ? *table_.selected() : none;
    bool erased = contents_.lists_erased();
    ImGui::BeginDisabled(table_.selected() == nullptr);
    if (!erased && ImGui::Button("Run"))
        run_file(file);
    if (erased && ImGui::Button("Recover"))
        prompter_.attempt_after_disk_work(
            [&] { edit_files([&](filesystem::Volume& volume) { recover_file(volume, file); }); });
    ImGui::SameLine();
    if (ImGui::Button("Export…"))
        ImGui::OpenPopup("Export");
    draw_export_menu(file);
    ImGui::SameLine();
    ImGui::Checkbox("Hex", &preview_.as_hex);
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ImGui::Checkbox("Erased files", &erased)) {
        contents_.list_erased(erased);
        follow_disk();
    }
    ImGui::SameLine();
    if (ImGui::Checkbox("Versions", &shows_versions_))
        versions_.refresh();
}

void DiskPanel::draw_sector_buttons() {
    const SectorEditor::Button pressed = sector_editor_.draw_buttons();
    if (pressed == SectorEditor::Button::write)
        write_sector();
    else if (pressed == SectorEditor::Button::close)
        after_closing_sector([] {});
}

void DiskPanel::draw_versions() {
    const media::DiskFile* image = session_.disk_file(drive_);
    if (image == nullptr)
        wrapped_text(colour::dim, "This disk has no image file, so it has no versions.");
    else if (const std::optional<int> version = versions_.draw(session_.files(), *image))
        ask_to_restore(*version);
}

void DiskPanel::draw_export_menu(const File& file) {
    if (!ImGui::BeginPopup("Export"))
        return;
    // The labels are in the order of `media::Form`'s enumerators.
    constexpr std::array labels{"Its bytes", "A listing", "A PNG picture", "A .z80 snapshot",
                                "A .tap tape"};
    for (const media::Form form : media::forms_for(file))
        if (ImGui::MenuItem(labels.at(static_cast<std::size_t>(form))))
            prompter_.ask_to_write(
                file.damage.empty() ? "Export" : "Export what is left",
                media::export_name(file, form), IfExists::confirm,
                [this, file, form, contents = preview_.contents()](const auto& path) {
                    session_.write_output(path, export_whole_file(file, contents, form));
                });
    ImGui::EndPopup();
}

void DiskPanel::draw_file_or_sector() {
    ImGui::BeginChild("Preview", {0, -DiskMap::height() - ImGui::GetStyle().ItemSpacing.y}, true,
                      ImGuiWindowFlags_HorizontalScrollbar);
    if (shows_versions_ && !sector_editor_.place()) {
        draw_versions();
        return ImGui::EndChild();
    }
    ImGui::PushFont(fixed_width_font());
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    if (sector_editor_.place())
        sector_editor_.draw_bytes();
    else if (table_.selected() != nullptr)
        preview_.draw();
    else
        wrapped_text(colour::dim, contents_.lists_erased()
                                      ? "There are no erased files."
                                      : "There are no files. Drop one here to add it.");
    ImGui::PopStyleVar();
    ImGui::PopFont();
    ImGui::EndChild();
}

void DiskPanel::draw_map() {
    const floppy::DriveCable* drives = session_.machine().drives();
    if (drives == nullptr)
        return;
    const DiskMap map{contents_, *drives, drive_, table_.selected(), sector_editor_.place()};
    if (const auto clicked = map.draw())
        after_closing_sector([this, place = *clicked] { sector_editor_.open(place); });
}

void DiskPanel::run_file(const File& file) {
    prompter_.attempt_after_disk_work([&] { session_.run_file(drive_, file); });
}

void DiskPanel::add_file(const media::Path& path) {
    prompter_.attempt_after_disk_work([&] {
        std::string line = "Added " + path.filename().string();
        edit_files([&](filesystem::Volume& volume) {
            for (const std::string& remark : media::put_file(volume, path))
                line += "; " + remark;
        });
        prompter_.announce(line);
    });
}

void DiskPanel::edit_files(const std::function<void(filesystem::Volume&)>& change) {
    edit_disk([&](floppy::Disk& disk) { media::edit_volume(disk, change); });
}

void DiskPanel::edit_disk(const std::function<void(floppy::Disk&)>& change) {
    session_.edit_disk(drive_, [&](floppy::Disk& disk) {
        const floppy::Disk before = disk;
        change(disk);
        undo_stacks_[drive_].add(before, disk);
    });
}

void DiskPanel::undo() {
    prompter_.attempt_after_disk_work([&] {
        UndoStack& stack = undo_stacks_[drive_];
        session_.edit_disk(drive_, [&](floppy::Disk& disk) {
            const floppy::Disk* previous = stack.previous(&disk);
            if (previous == nullptr)
                throw Error("the Spectrum has written to the disk since, so it cannot be undone");
            disk = *previous;
            stack.remove_latest();
        });
        prompter_.announce("Undone");
    });
}

void DiskPanel::ask_to_restore(int version) {
    const auto restore = [this, drive = drive_, version] {
        after_saving(only_drive(drive), [this, drive, version] {
            session_.restore_disk_version(drive, version);
            prompter_.announce(fmt::format("Restored version {}", version));
        });
    };
    prompter_.ask(
        {fmt::format("{} would go back to version {}. What it holds now would {}.",
                     disk_name(session_, drive_), version,
                     session_.options().keep_versions ? "be kept as another version" : "be lost"),
         {{"Restore it", restore}}});
}

void DiskPanel::write_sector() {
    prompter_.attempt_after_disk_work([&] {
        edit_disk([&](floppy::Disk& disk) { sector_editor_.write_to(disk); });
        sector_editor_.mark_written();
    });
}

} // namespace acolyte::desktop
