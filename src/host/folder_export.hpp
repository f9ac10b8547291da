// Copies files from a disk into a folder, rescuing all that it can and replacing nothing.
#pragma once

#include "acolyte/media/export_file.hpp"
#include "host/user_files.hpp"

namespace acolyte::media {

struct FolderExport {
    std::vector<Path> written;
    /// Has a line for each file that is damaged, has another name or form than usual, or failed.
    std::vector<std::string> remarks;
};

/// Writes each file in `form`, or in the form that suits it best if `form` is empty. A file that
/// cannot have that form is written as its bytes. What is left of a damaged file is written under
/// a name that says so. The folder is made if it is missing.
FolderExport export_to_folder(const UserFiles& door, const filesystem::Volume& volume,
                              const std::vector<filesystem::File>& files, std::optional<Form> form,
                              const Path& folder);

/// Works like `export_name`, but the name of a damaged file says that it is damaged.
std::string salvage_name(filesystem::File file, Form form);

/// Returns an image's name without its extensions, to name a folder or a copy after it.
std::string stem_of_image(const Path& image);

} // namespace acolyte::media
