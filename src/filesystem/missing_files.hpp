// Finds the files that one version of a disk has and another lacks.
#pragma once

#include "acolyte/filesystem/volume.hpp"

namespace acolyte::filesystem {

/// Returns the names of the files on `earlier` that `later` lacks, or has with other contents.
std::vector<std::string> files_missing_from(const Volume& later, const Volume& earlier);

/// Returns the first few names in quotes, and then how many more there are.
std::string list_names(const std::vector<std::string>& names);

} // namespace acolyte::filesystem
