#include "session/state_disks.hpp"

#include "acolyte/core/error.hpp"
#include "host/folders.hpp"
#include "host/restoring.hpp"

#include <algorithm>

namespace acolyte::session {
namespace {

bool has_had_contents(const DiskSlot& slot, u32 checksum, const media::VersionStore& versions) {
    const media::DiskFile& file = slot.file.value();
    if (file.checksum() == checksum || slot.earlier_checksums.contains(checksum))
        return true;
    const media::VersionIndex kept = versions.versions_of(file.path());
    return std::any_of(kept.rbegin(), kept.rend(), [&](const media::KeptVersion& version) {
        try {
            return media::checksum(unpack_version(versions, version, file.path()).bytes) ==
                   checksum;
        } catch (const Error&) {
            return false;
        }
    });
}

/// Returns a slot with the image that a state names, or with the drive's if it names none.
DiskSlot slot_with_image(const Path& image, const DiskSlot& in_drive, const DiskSlotArray& slots) {
    if (image.empty())
        return in_drive;
    for (const DiskSlot& slot : slots)
        if (slot.file && media::is_same_file(slot.file->path(), image))
            return slot;
    DiskSlot slot;
    // Opening a pipe or a device could wait for ever.
    if (std::error_code ignored; is_regular_file(media::host_file_of(image), ignored))
        slot.file.emplace(image, media::read_unpacked(image));
    return slot;
}

/// Returns the slot of a disk's image, if that image may have moved on since the state was saved.
std::optional<DiskSlot> find_image(const SavedState& state, std::size_t drive,
                                   const DiskSlotArray& slots,
                                   const media::VersionStore& versions) {
    try {
        DiskSlot slot = slot_with_image(state.disk_file_paths[drive], slots[drive], slots);
        if (slot.file && has_had_contents(slot, state.disk_file_checksums[drive], versions))
            return slot;
    } catch (const Error&) {
        // The image is no longer a disk, so the state's copy stands alone.
    }
    return std::nullopt;
}

} // namespace

void note_images(SavedState& state, const DiskSlotArray& slots, bool with_paths) {
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        const std::optional<media::DiskFile>& file = slots[drive].file;
        state.disk_file_checksums[drive] = file ? file->checksum() : 0;
        state.disk_file_paths[drive] =
            file && with_paths ? media::real_path(file->path()).string() : "";
    }
}

DiskSlotArray slots_for_state(const SavedState& state, const Path& path, const DiskSlotArray& slots,
                              const media::VersionStore& versions, bool may_open_images) {
    DiskSlotArray result;
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        const floppy::Disk* disk = state.machine.disk(drive);
        if (disk == nullptr)
            continue;
        DiskSlot& slot = result[drive];
        if (slots[drive].file &&
            slots[drive].file->checksum() == state.disk_file_checksums[drive]) {
            slot = slots[drive];
            slot.disk.reset(); // The state may hold changes that the image has not had yet.
        } else if (may_open_images) {
            slot = find_image(state, drive, slots, versions).value_or(DiskSlot());
            // The image keeps what it has gained since, until the machine writes to the disk.
            slot.disk = *disk;
            slot.went_back = true;
        }
        const bool is_in_both =
            drive == 1 && slot.file && result[0].file && slot.file->is_same_image(*result[0].file);
        if (!slot.file || (is_in_both && may_open_images))
            slot = {.disk = *disk, .state_file = path};
        slot.rescue_file.reset();
    }
    return result;
}

} // namespace acolyte::session
