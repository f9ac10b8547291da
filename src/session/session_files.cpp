// A session's host files: disks on their way in and out, and saved states.
#include "acolyte/session/session.hpp"

#include "acolyte/core/error.hpp"

#include <fmt/core.h>

namespace acolyte::session {

const Path* Session::disk_path(std::size_t drive) const {
    const Slot& slot = slots_.at(drive);
    return slot.file ? &slot.file->path() : slot.state_file ? &*slot.state_file : nullptr;
}

Session::Slot Session::mount(const Path& path, const media::Unpacked& contents) const {
    Slot slot;
    naming(path.string(), [&] { slot.file.emplace(path, contents); });
    slot.disk = media::to_disk(slot.file->volume());
    slot.disk->set_write_protected(options_.write_back && !media::is_writable(path));
    return slot;
}

void Session::insert(std::size_t drive, const Path& path) {
    // First, because `path` may be the file of a disk that is in a drive now.
    save_disks();
    change_disk(drive,
                mount(path, naming(path.string(), [&] { return media::read_disk_file(path); })));
}

void Session::eject(std::size_t drive) {
    save_disks();
    change_disk(drive, {});
}

void Session::change_disk(std::size_t drive, Slot slot) {
    apply(machine::SetDisk{drive, slot.disk});
    slots_.at(drive) = std::move(slot);
}

void Session::save_disks() {
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        save_disk(drive);
}

void Session::save_disk(std::size_t drive) {
    Slot& slot = slots_[drive];
    const floppy::Disk* disk = machine().disk(drive);
    if (disk == nullptr || (slot.disk && disk->shares_all_tracks_with(*slot.disk)))
        return;
    if (options_.write_back && disk_path(drive) != nullptr) {
        const Path path = *disk_path(drive);
        try {
            if (!slot.file)
                throw Error("a disk in this saved state has changed");
            if (const auto obstacle = slot.file->save(media::to_volume(*disk)))
                notify_(fmt::format("{}: {}; the disk is saved as {}", path.string(), *obstacle,
                                    slot.file->path().string()));
        } catch (const Error& obstacle) {
            rescue_disk(slot, path, obstacle.what());
        }
    }
    slot.disk = *disk;
}

/// A saved state holds any disk. It goes beside the disk's file, or else in the user's folder.
void Session::rescue_disk(Slot& slot, const Path& origin, const std::string& obstacle) {
    if (slot.rescue_file)
        return save_state(*slot.rescue_file);
    Path name = origin.filename();
    if (name.extension() != ".state")
        name += ".state";
    for (const Path& folder : {origin.parent_path(), media::user_data_folder()}) {
        std::error_code ignored;
        std::filesystem::create_directories(folder, ignored);
        const Path path = media::free_name_beside(folder / name);
        try {
            save_state(path);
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

void Session::save_state(const Path& path) const {
    SavedState state = state_;
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        state.disk_file_checksums[drive] = slots_[drive].file ? slots_[drive].file->checksum() : 0;
    write_output(path, encode_state(std::move(state)));
}

void Session::write_output(const Path& path, ByteView contents) const {
    naming(path.string(), [&] {
        for (const Slot& slot : slots_)
            if (std::error_code ignored;
                slot.file && std::filesystem::equivalent(path, slot.file->path(), ignored))
                throw Error("will not be overwritten: it is the disk in a drive");
        media::write_file(path, contents);
    });
}

void Session::load_state(const Path& path) {
    const media::Unpacked contents = naming(path.string(), [&] {
        return media::unpack(media::read_file(path, saved_state_limit), saved_state_limit);
    });
    resume(path, contents.bytes);
}

void Session::resume(const Path& path, ByteView contents) {
    SavedState loaded = naming(path.string(), [&] { return decode_state(contents); });
    save_disks();
    state_ = std::move(loaded);
    firmware_ = media::firmware_in(machine(), "from the saved state");
    options_.request.model = machine().model().model;
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        Slot& slot = slots_[drive];
        const floppy::Disk* disk = machine().disk(drive);
        slot.rescue_file.reset();
        if (disk == nullptr)
            slot = {};
        else if (slot.file && slot.file->checksum() == state_.disk_file_checksums[drive])
            slot.disk.reset(); // The state may hold changes that the file has not had yet.
        else
            slot = {*disk, std::nullopt, path, std::nullopt};
    }
}

} // namespace acolyte::session
