// Repairs the disk in a drive, or a copy of it, once the user has seen what would be done.
#pragma once

#include "desktop/panels/disk/disk_editor.hpp"

namespace acolyte::desktop {

void ask_to_repair(DiskEditor& editor, std::size_t drive);

} // namespace acolyte::desktop
