#include "acolyte/media/host.hpp"

#include <algorithm>

namespace acolyte::media {

namespace fs = std::filesystem;

std::vector<Path> files_below(const Path& folder) {
    std::vector<Path> files;
    std::error_code problem;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                           problem);
    for (; !problem && entry != fs::recursive_directory_iterator(); entry.increment(problem))
        if (std::error_code ignored; entry->is_regular_file(ignored))
            files.push_back(entry->path());
    std::ranges::sort(files);
    return files;
}

} // namespace acolyte::media
