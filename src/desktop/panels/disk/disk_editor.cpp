#include "desktop/panels/disk/disk_editor.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "core/plural.hpp"
#include "host/folder_export.hpp"
#include "session/disk_operation.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

SeenDisk DiskEditor::look(std::size_t drive) const {
    const floppy::Disk* disk = session_.machine().disk(drive);
    if (disk == nullptr)
        throw Error(fmt::format("there is no disk in drive {}", drive + 1));
    return {drive, *disk};
}

SeenDisk DiskEditor::look_at_rest(std::size_t drive) const {
    if (session::is_in_disk_operation(session_.machine()))
        throw Error("the Spectrum is in the middle of a disk operation; let it finish first");
    return look(drive);
}

SeenDisk DiskEditor::look_to_edit(std::size_t drive) const {
    SeenDisk seen = look_at_rest(drive);
    if (seen.disk.write_protected())
        throw Error(fmt::format("the disk in drive {} is write-protected", drive + 1));
    return seen;
}

void DiskEditor::edit_disk(const SeenDisk& seen, const DiskChange& change) {
    std::optional<Confirmation> done;
    try {
        session_.edit_disk(seen.drive, [&](floppy::Disk& disk) {
            if (!disk.shares_all_tracks_with(seen.disk))
                throw Error(fmt::format("the disk in drive {} has changed meanwhile, so it is left "
                                        "as it is",
                                        seen.drive + 1));
            done = change(disk);
            undo_stacks_.at(seen.drive).add(seen.disk, disk, done->line);
        });
    } catch (const Error&) {
        if (!done)
            throw;
        // The disk in the drive has the change, and only its image lacks it.
        done->line += ", but the disk is not saved";
        prompter_.attempt([] { throw; });
    }
    confirm(std::move(*done));
}

void DiskEditor::edit_files(const SeenDisk& seen, const FileChange& change) {
    edit_disk(seen, [&](floppy::Disk& disk) {
        Confirmation done;
        media::edit_volume(disk, [&](filesystem::Volume& volume) { done = change(volume); });
        return done;
    });
}

bool DiskEditor::can_undo(std::size_t drive) const {
    return undo_stacks_.at(drive).previous(session_.machine().disk(drive)) != nullptr;
}

void DiskEditor::undo(std::size_t drive) {
    prompter_.attempt_after_disk_work([&] {
        look_to_edit(drive);
        UndoStack& stack = undo_stacks_.at(drive);
        session_.edit_disk(drive, [&](floppy::Disk& disk) {
            const floppy::Disk* previous = stack.previous(&disk);
            if (previous == nullptr)
                throw Error("the Spectrum has written to the disk since, so it cannot be undone");
            disk = *previous;
            confirm({"Undone: " + stack.remove_latest()});
        });
    });
}

std::string name_or_count(const std::vector<filesystem::File>& files) {
    return files.size() == 1 ? "\"" + files.front().name + "\"" : count_of(files.size(), "file");
}

std::string stem_of_disk(const session::Session& session, std::size_t drive) {
    const media::DiskFile* image = session.disk_file(drive);
    return image != nullptr ? media::stem_of_image(image->path()) : "disk";
}

} // namespace acolyte::desktop
