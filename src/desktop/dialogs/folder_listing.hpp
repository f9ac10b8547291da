// What the file dialog lists for a folder. A zip with several files counts as a folder.
#pragma once

#include "desktop/dialogs/prompter.hpp"

#include <string>
#include <vector>

namespace acolyte::desktop {

struct FolderListing {
    struct Entry {
        bool is_file;
        std::string name;
    };

    /// The first is "..". Folders come before files, and each are in order of name.
    std::vector<Entry> entries;
    std::string problem; ///< Why the folder could not be read, or empty if it could.
};

/// Lists the subfolders and the files that pass `filter`. With `show_all` it lists every file,
/// hidden ones included.
FolderListing list_folder(const media::Path& folder, FileFilter filter, bool show_all);

/// Goes by the name alone.
bool passes_filter(const std::string& name, FileFilter filter);

bool is_zip_with_several_files(const media::Path& path);

} // namespace acolyte::desktop
