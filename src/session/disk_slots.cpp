#include "session/disk_slots.hpp"

#include "acolyte/core/error.hpp"
#include "host/restoring.hpp"
#include "session/state_disks.hpp"

#include <exception>
#include <fmt/core.h>

namespace acolyte::session {
namespace {

/// A second after the last command is still before the motor stops.
constexpr int frames_at_rest_before_saving = 50;

} // namespace

DiskSlots::DiskSlots(const Options& options, Timeline& timeline, const media::UserFiles& files,
                     MediaLoader& loader, PresentState present_state, Session::Notify notify)
    : options_(options), timeline_(timeline), files_(files), loader_(loader),
      notify_(std::move(notify)), saver_(
                                      files,
                                      [this, present_state = std::move(present_state)](
                                          const Path& path) { write_state(path, present_state()); },
                                      std::ref(notify_)) {}

const Path* DiskSlots::path(std::size_t drive) const {
    const DiskSlot& slot = slots_.at(drive);
    if (slot.file)
        return &slot.file->path();
    return slot.state_file ? &*slot.state_file : nullptr;
}

const media::DiskFile* DiskSlots::file(std::size_t drive) const {
    const DiskSlot& slot = slots_.at(drive);
    return slot.file ? &*slot.file : nullptr;
}

floppy::Disk DiskSlots::disk_in(std::size_t drive) const {
    const floppy::Disk* disk = timeline_.machine().disk(drive);
    if (disk == nullptr)
        throw Error(fmt::format("there is no disk in drive {}", drive + 1));
    return *disk;
}

void DiskSlots::change_disk(std::size_t drive, DiskSlot slot) {
    timeline_.apply(machine::SetDisk{drive, slot.disk});
    slots_.at(drive) = std::move(slot);
    // After a rewind past this moment, the drive would hold one disk and be saved to the file of
    // another.
    timeline_.restart_history();
}

void DiskSlots::insert_image(std::size_t drive, const Path& path,
                             const std::optional<media::Shape>& shape) {
    change_disk(drive, loader_.load_disk(path, read_named_file(path), shape));
}

void DiskSlots::insert(std::size_t drive, const Path& path) {
    // Saving comes before reading, because `path` may be the image of a disk that is in a drive.
    save();
    const std::vector<media::MediaFile> files = loader_.read(path, 1);
    DiskSlot slot = loader_.load_disk(files[0].path, files[0].contents, options_.disk_shape);
    loader_.refuse_if_same_image(slot, slots_.at(1 - drive), 1 - drive);
    secure(drive);
    change_disk(drive, std::move(slot));
}

void DiskSlots::eject(std::size_t drive) {
    save();
    secure(drive);
    change_disk(drive, {});
}

void DiskSlots::edit(std::size_t drive, const std::function<void(floppy::Disk&)>& change) {
    floppy::Disk disk = disk_in(drive);
    if (disk.write_protected())
        throw Error("the disk is write-protected");
    change(disk);
    timeline_.apply(machine::SetDisk{drive, std::move(disk)});
    save();
}

void DiskSlots::protect(std::size_t drive, bool on) {
    floppy::Disk disk = disk_in(drive);
    if (!on && options_.write_back && path(drive) == nullptr)
        throw Error("this disk has no file that changes could be kept in; save it as one first");
    disk.set_write_protected(on);
    timeline_.apply(machine::SetDisk{drive, std::move(disk)});
    if (slots_[drive].disk)
        slots_[drive].disk->set_write_protected(on);
}

void DiskSlots::save_as(std::size_t drive, const Path& path) {
    // The old file is not saved first, because it may be one that cannot be written.
    write_image(path, disk_in(drive));
    insert_image(drive, path);
}

void DiskSlots::insert_blank(std::size_t drive, const Path& path) {
    save();
    secure(drive);
    write_image(path, media::to_disk(filesystem::Volume()));
    insert_image(drive, path);
}

void DiskSlots::reshape(std::size_t drive, const media::Shape& shape) {
    save();
    const Path image = slots_.at(drive).file.value().path();
    insert_image(drive, image, shape);
}

void DiskSlots::restore_version(std::size_t drive, int number) {
    if (disk_in(drive).write_protected())
        throw Error("the disk is write-protected");
    if (file(drive) == nullptr)
        throw Error("this disk has no image");
    const Path image = file(drive)->path();
    save();
    with_error_context(image.string(), [&] {
        const media::KeptVersion version = find_version(files_.versions(), image, number);
        // A version that is not a disk is refused before the image is touched.
        const media::DiskFile checked(image, unpack_version(files_.versions(), version, image));
        media::restore_version(files_, version, image, media::FileOwner::drives);
    });
    insert_image(drive, image, options_.disk_shape);
}

void DiskSlots::fill_drives(DiskSlotArray slots) {
    slots_ = std::move(slots);
    if (timeline_.machine().drives() != nullptr)
        for (std::size_t drive = 0; drive < drive_count; ++drive)
            timeline_.apply(machine::SetDisk{drive, slots_[drive].disk});
}

void DiskSlots::adopt_state(const Path& path, const SavedState& state) {
    slots_ = slots_for_state(state, path, slots_, files_.versions(), options_.write_back);
    frames_until_saving_ = frames_at_rest_before_saving;
}

void DiskSlots::adopt_recording(const Path& path) {
    origin_ = path;
    slots_ = {};
}

void DiskSlots::follow_recording() {
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        if (timeline_.present().disk(drive) == nullptr)
            slots_[drive].disk.reset();
        else if (has_changed(drive))
            discard_unsaved_changes(drive);
    }
}

void DiskSlots::before_dropping_future() {
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        const floppy::Disk* past = timeline_.machine().disk(drive);
        const floppy::Disk* present = timeline_.present().disk(drive);
        const bool same = past != nullptr && present != nullptr
                              ? past->shares_all_tracks_with(*present)
                              : past == present;
        if (same)
            continue;
        DiskSlot& slot = slots_[drive];
        const bool had_unsaved_work = has_unsaved_changes(drive);
        secure(drive);
        slot.went_back = true;
        frames_until_saving_ = frames_at_rest_before_saving;
        // Whatever a recording had done to its disk by then is not the user's work.
        if (path(drive) == nullptr && !had_unsaved_work)
            slot.disk = past != nullptr ? std::optional(*past) : std::nullopt;
    }
}

bool DiskSlots::has_changed(std::size_t drive) const {
    const floppy::Disk* disk = timeline_.present().disk(drive);
    const std::optional<floppy::Disk>& saved = slots_[drive].disk;
    return disk != nullptr && !(saved && disk->shares_all_tracks_with(*saved));
}

bool DiskSlots::has_unsaved_changes(std::size_t drive) const {
    return options_.write_back && (slots_.at(drive).unsaved || has_changed(drive));
}

void DiskSlots::discard_unsaved_changes(std::size_t drive) {
    slots_.at(drive).unsaved = false;
    if (const floppy::Disk* disk = timeline_.present().disk(drive))
        slots_[drive].disk = *disk;
}

std::vector<Path> DiskSlots::files_with_unsaved_changes() const {
    std::vector<Path> files;
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        if (slots_[drive].file && has_unsaved_changes(drive))
            files.push_back(slots_[drive].file->path());
    return files;
}

void DiskSlots::save(std::size_t drive) {
    if (!has_changed(drive))
        return;
    DiskSlot& slot = slots_[drive];
    const floppy::Disk& disk = *timeline_.present().disk(drive);
    if (path(drive) == nullptr)
        slot.unsaved = true;
    else if (options_.write_back)
        saver_.save(slot, disk);
    slot.disk = disk;
}

void DiskSlots::save() {
    // One disk's failure must not keep the other from being saved.
    std::exception_ptr failure;
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        try {
            save(drive);
        } catch (const Error&) {
            failure = std::current_exception();
        }
    }
    if (failure)
        std::rethrow_exception(failure);
}

void DiskSlots::save_when_at_rest() {
    if (options_.write_back && timeline_.machine().drives_working()) {
        frames_until_saving_ = frames_at_rest_before_saving;
    } else if (frames_until_saving_ > 0 && --frames_until_saving_ == 0) {
        if (must_wait_for_lock())
            frames_until_saving_ = frames_at_rest_before_saving;
        else
            save();
    }
}

bool DiskSlots::must_wait_for_lock() {
    for (const Path& image : files_with_unsaved_changes()) {
        if (!media::FolderLock::is_taken(media::host_file_of(image)))
            continue;
        // The first time, it is most likely another Acolyte that is saving.
        if (++lock_waits_ == 2)
            notify_(image.string() + ": will be saved when another program unlocks its folder");
        return true;
    }
    lock_waits_ = 0;
    return false;
}

void DiskSlots::secure(std::size_t drive) {
    save(drive);
    if (!has_unsaved_changes(drive))
        return;
    saver_.rescue(slots_[drive].disk.value(), drive, origin_);
    slots_[drive].unsaved = false;
}

void DiskSlots::secure_all() {
    save();
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        secure(drive);
}

void DiskSlots::write_image(const Path& path, const floppy::Disk& disk) {
    with_error_context(path.string(),
                       [&] { files_.write(path, media::encode_disk_file(path, disk)); });
}

void DiskSlots::write_state(const Path& path, SavedState state) const {
    note_images(state, slots_, options_.write_back);
    with_error_context(path.string(), [&] { files_.write(path, encode_state(std::move(state))); });
}

} // namespace acolyte::session
