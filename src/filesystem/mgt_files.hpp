// Turns MGT directory entries into Files. It knows the Spectrum's types, Uni-DOS's subdirectories
// and the SAM Coupé's types.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "chains.hpp"
#include "directory_layout.hpp"

namespace acolyte::filesystem {

/// A file, with the entry that describes it.
struct ListedFile {
    File file;
    Entry entry;
    Slot slot;
    /// The number of the main directory's entry that leads to the file. It is the file's own,
    /// unless the file is in a subdirectory.
    int root = 0;
};

/// Describes an entry's file. `bytes` is the raw entry, and `others` holds the sectors of all other
/// files.
File describe_entry(const Volume& volume, const Entry& entry, ByteView bytes,
                    const SectorMap& others);

/// Returns the files of the main directory, and then those of Uni-DOS's subdirectories.
std::vector<ListedFile> list_files(const Volume& volume, const DirectoryLayout& layout);

/// Returns the sectors that are in the directory, in any file's map or on any file's chain.
SectorMap sectors_in_use(const Volume& volume, const DirectoryLayout& layout);

/// Guesses which computer wrote the disk, from the types of its files.
System system_of(const Volume& volume, const DirectoryLayout& layout);

Catalogue read_mgt_catalogue(const Volume& volume);
std::size_t evidence_for_mgt(const Volume& volume);

} // namespace acolyte::filesystem
