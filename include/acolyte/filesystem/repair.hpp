// Finds and repairs damage to a disk's files, and recovers erased files.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"

namespace acolyte::filesystem {

/// Returns a line of text for each unreadable sector, broken chain, wrong map and pair of
/// cross-linked files.
std::vector<std::string> find_faults(const Volume& volume);

/// Makes each file's chain, map and sector count agree, gives cross-linked files sectors of their
/// own, and moves files out of a long directory's tracks. Returns a line of text for each change.
///
/// A file's unreadable sector is never written to, so the file stays damaged. An unreadable sector
/// of the main directory is made readable, because no DOS can use the disk otherwise.
///
/// Throws an Error unless the disk is an MGT or SAM disk, or if a file that can be read would have
/// other contents afterwards. After an Error the volume is unchanged.
std::vector<std::string> repair(Volume& volume);

/// Lists the erased files. Erasing loses a file's type, so the type is a guess. A file that has
/// been overwritten is marked as damaged.
std::vector<File> erased_files(const Volume& volume);

/// Puts back one of the `erased_files`, and throws an Error if it is damaged. If `name` is empty,
/// the file keeps its old name.
void recover_file(Volume& volume, const File& file, const std::string& name = "");

} // namespace acolyte::filesystem
