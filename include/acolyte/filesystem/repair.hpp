// Finding and mending damage to a disk's files, and bringing erased ones back.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"

namespace acolyte::filesystem {

/// A line for each unreadable sector, broken chain, wrong map and pair of cross-linked files.
std::vector<std::string> find_faults(const Volume& volume);

/// Makes each file's chain, map and count agree, and gives cross-linked files sectors of their
/// own. Gives a line for each thing done. Only for an MGT or SAM disk.
std::vector<std::string> repair(Volume& volume);

/// Erasing loses a file's type, so that is a guess. A file that has been written over is damaged.
std::vector<File> erased_files(const Volume& volume);

/// `file` is one of `erased_files`, and not damaged. It keeps its name if `name` is empty.
void recover_file(Volume& volume, const File& file, const std::string& name = "");

} // namespace acolyte::filesystem
