// The first half of `put_file`, for a front end that shows the files before it adds them.
#pragma once

#include "acolyte/media/import_file.hpp"

namespace acolyte::media {

/// Reads and converts a host file. An Error gives the cause, and the caller adds the file's name.
Import read_import(const Path& path, const ImportOptions& options = {});

} // namespace acolyte::media
