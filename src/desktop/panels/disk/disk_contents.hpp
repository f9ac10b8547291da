// The sectors and the catalogue of the disk that the disk panel shows, read again when it changes.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_file.hpp"

#include <optional>

namespace acolyte::desktop {

/// Returns true if two readings of a directory give the same file, though not perhaps its contents.
bool is_same_entry(const filesystem::File& one, const filesystem::File& other);

class DiskContents {
public:
    /// Decoding a whole disk is slow, so one that a drive is writing is read at most this often.
    static constexpr double seconds_between_reads = 0.5;

    /// Catches up with `disk`, which is null for an empty drive, and returns true if it was read
    /// again. `busy` says that it may be changing in every frame. `now` is in seconds. `image`
    /// is the disk's file, if it has one, which knows what a short image lacks.
    bool follow(const floppy::Disk* disk, bool busy, double now,
                const media::DiskFile* image = nullptr);
    /// Chooses between listing the erased files and the others. The next `follow` reads the disk
    /// again in either case.
    void list_erased(bool erased);

    bool has_disk() const { return disk_.has_value(); }
    bool lists_erased() const { return lists_erased_; }
    const filesystem::Volume& volume() const { return volume_; }
    const filesystem::Catalogue& catalogue() const { return catalogue_; }
    /// Returns what `acolyte disk check` would list.
    const std::vector<std::string>& faults() const { return faults_; }
    /// Returns the listed file with this number, or null.
    const filesystem::File* find_file(int number) const;

private:
    std::optional<floppy::Disk> disk_; ///< The disk as it was last read.
    double read_at_ = 0;
    filesystem::Volume volume_{filesystem::Geometry{1, 1}};
    filesystem::Catalogue catalogue_;
    std::vector<std::string> faults_;
    bool lists_erased_ = false;
};

} // namespace acolyte::desktop
