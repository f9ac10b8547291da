#include "desktop/panels/disk/disk_contents.hpp"

#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "media/disk/holes.hpp"

#include <algorithm>

namespace acolyte::desktop {

bool is_same_entry(const filesystem::File& one, const filesystem::File& other) {
    return one.number == other.number && one.name == other.name && one.type == other.type &&
           one.sectors == other.sectors;
}

bool DiskContents::follow(const floppy::Disk* disk, bool busy, double now,
                          const media::DiskFile* image) {
    if (disk == nullptr) {
        disk_.reset();
        return false;
    }
    if (disk_ &&
        (disk->shares_all_tracks_with(*disk_) || (busy && now < read_at_ + seconds_between_reads)))
        return false;
    disk_ = *disk;
    read_at_ = now;
    volume_ =
        media::view_of(image != nullptr ? media::with_holes_of(image->image(), *disk) : *disk);
    catalogue_ = read_catalogue(volume_);
    faults_ = find_faults(volume_);
    if (lists_erased_)
        catalogue_.files = erased_files(volume_);
    return true;
}

void DiskContents::list_erased(bool erased) {
    lists_erased_ = erased;
    disk_.reset();
}

const filesystem::File* DiskContents::find_file(int number) const {
    const auto file = std::ranges::find(catalogue_.files, number, &filesystem::File::number);
    return file != catalogue_.files.end() ? &*file : nullptr;
}

} // namespace acolyte::desktop
