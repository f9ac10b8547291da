#include "desktop/panels/disk/drive_bar.hpp"

#include "desktop/dialogs/unsaved_disks.hpp"
#include "desktop/shell/status_bar.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

void DriveBar::draw_buttons(FocusRing& ring) const {
    session::Session& session = editor.session();
    const bool has_disk = contents.has_disk();
    const std::vector<filesystem::File>& files = contents.catalogue().files;
    ControlRow row(ring);
    if (row.button("New…", session.machine().drives() != nullptr))
        ask_for_blank_disk();
    if (row.button("Save as…", has_disk))
        ask_to_save_disk_as(session, editor.prompter(), drive, [bar = *this] {
            bar.editor.confirm({"Saved as " + disk_name(bar.editor.session(), bar.drive)});
        });
    if (row.button("Add files…", has_disk))
        ask_for_files_to_add();
    if (row.button("Export all…", has_disk && !files.empty()))
        export_menu.open_for_folder(contents.volume(), files, stem_of_disk(session, drive));
    if (row.button("Undo", editor.can_undo(drive)))
        editor.undo(drive);
    const floppy::Disk* disk = session.machine().disk(drive);
    if (bool is_protected = disk != nullptr && disk->write_protected();
        row.checkbox("Protected", is_protected, has_disk))
        editor.prompter().attempt_after_disk_work(
            [&] { session.protect_disk(drive, is_protected); });
}

void DriveBar::draw_warnings(FocusRing& ring) const {
    // The reason is a clause that starts with "this", and is shown as a sentence.
    if (std::string why(why_it_will_not_run(contents.catalogue().system)); !why.empty())
        wrapped_text(colour::changed, why.replace(0, 1, "T") + ".");
    const media::DiskFile* file = editor.session().disk_file(drive);
    // The shapes are copied, because choosing one replaces `file`.
    const auto shapes = file != nullptr ? file->image().other_shapes : std::vector<media::Shape>();
    if (shapes.empty())
        return;
    ControlRow row(ring);
    row.place(0);
    ImGui::AlignTextToFramePadding();
    wrapped_text(colour::changed, "The geometry is ambiguous. Read it as");
    for (const media::Shape& shape : shapes)
        if (row.button(shape.text().c_str()))
            after_saving(
                [bar = *this, shape] { bar.editor.session().reshape_disk(bar.drive, shape); });
}

void DriveBar::ask_for_blank_disk() const {
    const auto make = [bar = *this](const media::Path& path) {
        bar.after_saving([bar, path] {
            bar.editor.session().insert_blank_disk(bar.drive, path);
            bar.editor.confirm({"Made the blank disk " + path.filename().string()});
        });
    };
    editor.prompter().ask_to_write("Make a blank disk", "blank.mgt", IfExists::confirm, make);
}

void DriveBar::ask_for_files_to_add() const {
    editor.prompter().attempt_after_disk_work([&] {
        // A protected disk is refused before the user has gone to any trouble.
        editor.look_to_edit(drive);
        editor.prompter().ask_to_read_several(
            "Add files to the disk", FileFilter::any,
            [bar = *this](const auto& paths) { bar.add_dialog.open(bar.drive, paths); });
    });
}

void DriveBar::ask_to_restore(int version) const {
    session::Session& session = editor.session();
    const auto restore = [bar = *this, version, image = session.disk_file(drive)->path()] {
        const media::DiskFile* now = bar.editor.session().disk_file(bar.drive);
        if (now == nullptr || now->path() != image)
            throw Error(image.string() + ": it has left the drive, so it is not restored");
        bar.editor.session().restore_disk_version(bar.drive, version);
        bar.editor.confirm({fmt::format("Restored version {}", version)});
    };
    editor.prompter().ask(
        {fmt::format("{} would go back to version {}. What it holds now would {}.",
                     disk_name(session, drive), version,
                     session.options().keep_versions ? "be kept as another version" : "be lost"),
         {{"Restore it", [bar = *this, restore] { bar.after_saving(restore); }}}});
}

} // namespace acolyte::desktop
