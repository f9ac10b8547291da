// Looks into the host's folders, for code that needs more than `files_below` of host.hpp.
#pragma once

#include "acolyte/media/host.hpp"

#include <vector>

namespace acolyte::media {

/// Returns true for a folder, or a link to one.
bool is_folder(const Path& path);
/// Returns true for a regular file that is not empty.
bool has_contents(const Path& path);

/// Returns the user's home folder, or the current one if there is none.
Path home_folder();

/// Returns the absolute path with every link resolved. The file need not exist.
Path real_path(const Path& path);
/// Returns true if both paths lead to one file, or would if it existed.
bool is_same_file(const Path& one, const Path& other);

/// Returns the files and subfolders directly in a folder, in order of name. Links to folders are
/// left out, because they could make a loop. An unreadable folder is an Error that names it.
std::vector<Path> folder_entries(const Path& folder);

} // namespace acolyte::media
