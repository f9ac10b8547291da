// Implements folders.hpp, and the parts of host.hpp that need only the standard library.
#include "host/folders.hpp"

#include "acolyte/core/text.hpp"

#include <algorithm>

namespace acolyte::media {

namespace fs = std::filesystem;

bool is_folder(const Path& path) {
    std::error_code ignored;
    return is_directory(path, ignored);
}

bool has_contents(const Path& path) {
    std::error_code ignored;
    return is_regular_file(path, ignored) && file_size(path, ignored) > 0;
}

Path real_path(const Path& path) {
    std::error_code problem;
    const Path full = absolute(path, problem);
    const Path resolved = weakly_canonical(full, problem);
    return problem ? full.lexically_normal() : resolved;
}

bool is_same_file(const Path& one, const Path& other) {
    std::error_code ignored;
    return equivalent(one, other, ignored) || real_path(one) == real_path(other);
}

std::vector<Path> folder_entries(const Path& folder) {
    std::vector<Path> entries;
    std::error_code problem;
    for (fs::directory_iterator entry(folder, problem);
         !problem && entry != fs::directory_iterator(); entry.increment(problem))
        if (std::error_code ignored; entry->is_regular_file(ignored) ||
                                     (entry->is_directory(ignored) && !entry->is_symlink(ignored)))
            entries.push_back(entry->path());
    if (problem && entries.empty())
        throw Error(folder.string() + ": cannot open: " + problem.message());
    std::ranges::sort(entries);
    return entries;
}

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

void make_folder(const Path& folder) {
    std::error_code ignored;
    create_directories(folder, ignored);
}

std::string safe_file_name(std::string_view text) {
    // The characters that Windows forbids are replaced too, since files get copied there.
    std::string name = printable(text);
    std::ranges::replace_if(
        name,
        [](char c) { return std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos; },
        '_');
    if (name.empty() || name[0] == '.' || name[0] == '-' || name[0] == ' ')
        name.insert(0, 1, '_');
    return name;
}

} // namespace acolyte::media
