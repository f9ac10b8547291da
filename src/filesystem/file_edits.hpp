// Erases, renames and recovers the files that a user has picked from a catalogue. The command line
// and the window both keep these rules. After an Error the volume is unchanged.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"

namespace acolyte::filesystem {

/// Reads the catalogue. Throws an Error for a disk of an unknown system, on which what looks like
/// an entry may be somebody's data.
Catalogue catalogue_for_editing(const Volume& volume);
/// Throws an Error unless the file is in the main directory, where it can be erased and renamed.
void check_has_own_entry(const Volume& volume, const File& file);

/// Erases all the files, protected ones too, or throws an Error.
void erase_files(Volume& volume, std::vector<File> files);

struct Recovery {
    std::vector<File> recovered;
    std::vector<std::string> failures; ///< Has a line for each file that stays erased.
};

/// Brings back as many of the erased files as it can. If there is only one, a failure is an Error.
/// `name` is as for `recover_file`.
Recovery recover_files(Volume& volume, const std::vector<File>& files,
                       const std::string& name = "");

} // namespace acolyte::filesystem
