// Disks on their way in and out.
#include "acolyte/session/session.hpp"

#include "acolyte/core/error.hpp"

#include <fmt/core.h>

namespace acolyte::session {

const Path* Session::disk_path(std::size_t drive) const {
    const Slot& slot = slots_.at(drive);
    return slot.file ? &slot.file->path() : slot.state_file ? &*slot.state_file : nullptr;
}

const media::DiskFile* Session::disk_file(std::size_t drive) const {
    return slots_.at(drive).file ? &*slots_[drive].file : nullptr;
}

Session::Slot Session::mount(const Path& path, const media::Unpacked& contents,
                             const std::optional<media::Shape>& shape) {
    Slot slot;
    naming(path.string(),
           [&] { slot.disk = slot.file.emplace(path, contents, shape).image().disk(); });
    slot.disk->set_write_protected(options_.write_back && !slot.file->writable());
    if (const std::string& remark = slot.file->image().remark; !remark.empty())
        notify_(path.string() + ": " + remark);
    origins_->note(*slot.disk, path);
    return slot;
}

void Session::insert(std::size_t drive, const Path& path) {
    // First, because `path` may be the file of a disk that is in a drive now.
    save_disks();
    const Path file = choose_in(path, 1).front();
    change_disk(drive, mount(file, read_named_file(file), options_.disk_shape));
}

void Session::eject(std::size_t drive) {
    save_disks();
    change_disk(drive, {});
}

void Session::change_disk(std::size_t drive, Slot slot) {
    apply(machine::SetDisk{drive, slot.disk});
    slots_.at(drive) = std::move(slot);
    // Further back, the drive would hold one disk and be saved to the file of another.
    restart_history();
}

void Session::save_disks() {
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        save_disk(drive);
}

/// A second after the last command, and so before the motor stops.
void Session::save_disks_at_rest() {
    constexpr int rest_frames = 50;
    if (options_.write_back && machine().board() && machine().board()->controller().working())
        frames_until_saving_ = rest_frames;
    else if (frames_until_saving_ > 0 && --frames_until_saving_ == 0)
        save_disks();
}

bool Session::disk_has_changed(std::size_t drive) const {
    const floppy::Disk* disk = present_machine().disk(drive);
    const std::optional<floppy::Disk>& saved = slots_[drive].disk;
    return disk != nullptr && !(saved && disk->shares_all_tracks_with(*saved));
}

void Session::save_disk(std::size_t drive) {
    if (!disk_has_changed(drive))
        return;
    Slot& slot = slots_[drive];
    const floppy::Disk* disk = present_machine().disk(drive);
    if (options_.write_back && disk_path(drive) != nullptr) {
        const Path path = *disk_path(drive);
        try {
            if (!slot.file)
                throw Error("a disk in this saved state has changed");
            before_writing_to(media::host_file_of(path));
            const media::FolderLock lock(media::host_file_of(path));
            if (const auto obstacle = slot.file->save(*disk)) {
                disk_was_diverted_ = true;
                notify_(fmt::format("{}: {}; the disk is saved as {}", path.string(), *obstacle,
                                    slot.file->path().string()));
            }
        } catch (const Error& obstacle) {
            disk_was_diverted_ = true;
            rescue_disk(slot, path, obstacle.what());
        }
    }
    slot.disk = *disk;
}

/// A saved state holds any disk. It goes beside the disk's file, or else in the user's folder.
void Session::rescue_disk(Slot& slot, const Path& origin, const std::string& obstacle) {
    if (slot.rescue_file)
        return write_state(*slot.rescue_file, present_.value_or(state_));
    Path name = origin.filename();
    if (name.extension() != ".state")
        name += ".state";
    for (const Path& folder :
         {media::host_file_of(origin).parent_path(), media::user_data_folder()}) {
        media::make_folder(folder);
        const Path path = media::free_name_beside(folder / name);
        try {
            write_state(path, present_.value_or(state_));
        } catch (const Error&) {
            continue;
        }
        slot.rescue_file = path;
        return notify_(fmt::format("{}: {}; the file is unchanged, and the disk is kept in {}",
                                   origin.string(), obstacle, path.string()));
    }
    throw Error(fmt::format("{}: {}; the changes to the disk could not be saved anywhere",
                            origin.string(), obstacle));
}

} // namespace acolyte::session
