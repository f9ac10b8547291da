// Works out where an MGT disk's directory is.
//
// It is in tracks 0 to 3, unless Beta DOS or MasterDOS made it longer. They count the extra tracks
// in the last byte of the first entry, and no map covers those tracks. Other programs may leave any
// value in that byte, so it is believed only if the tracks bear it out.
#pragma once

#include "entry_layout.hpp"

namespace acolyte::filesystem {

struct DirectoryLayout {
    /// The directory's sectors in order. There are none on a disk that no MGT DOS could format.
    std::vector<Place> sectors;
    int entries_per_sector = 2;
    /// This is set for MasterDOS's long directory, which leaves track 4 sector 1 to a file.
    bool masterdos = false;
    /// A DOS that knows only four tracks saves files over the rest of a long directory. This is set
    /// if that has happened, and some of the entries there have survived.
    bool overwritten = false;
    /// The numbers of the entries that now hold something else, in rising order.
    std::vector<int> lost;

    int entries() const { return static_cast<int>(sectors.size()) * entries_per_sector; }
    bool is_long() const { return entries() > entry_count; }
    bool is_lost(int number) const;
    /// Throws an Error if there is no entry with this number.
    Slot slot(int number) const;
};

DirectoryLayout layout_of(const Volume& volume);

Entry read_entry(const Volume& volume, const DirectoryLayout& layout, int number);
/// Returns the entries that are in use.
std::vector<Entry> entries_in_use(const Volume& volume, const DirectoryLayout& layout);

} // namespace acolyte::filesystem
