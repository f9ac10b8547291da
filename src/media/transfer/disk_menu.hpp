// Adds an `auto` program to a disk, which lists the disk's programs and loads one by a key. It is
// plain BASIC, and runs under GDOS, G+DOS and Acolyte DOS.
#pragma once

#include "acolyte/filesystem/volume.hpp"

#include <string>

namespace acolyte::media {

/// Adds the menu, in place of any that it made before, and returns remarks for the user. Another
/// file that the DOS would start is an Error, unless `rename_others` lets it be renamed and listed.
/// After an Error the disk is unchanged.
std::vector<std::string> add_menu(filesystem::Volume& volume, bool rename_others);

} // namespace acolyte::media
