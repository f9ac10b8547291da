// Gives a file for a disk the name, the address and the autostart that the user has asked for.
#pragma once

#include "acolyte/media/import_file.hpp"

namespace acolyte::media {

/// Throws an Error if a file of this type cannot have the address or the autostart.
void apply_options(filesystem::NewFile& file, const ImportOptions& options);

} // namespace acolyte::media
