#include "filesystem/missing_files.hpp"

#include "acolyte/filesystem/catalogue.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::filesystem {

std::vector<std::string> files_missing_from(const Volume& later, const Volume& earlier) {
    const std::vector<File> present = read_catalogue(later).files;
    std::vector<std::string> names;
    for (const File& file : read_catalogue(earlier).files) {
        const auto is_same = [&](const File& other) {
            return other.name == file.name && other.type == file.type &&
                   salvage_contents(later, other) == salvage_contents(earlier, file);
        };
        if (std::ranges::none_of(present, is_same))
            names.push_back(file.name);
    }
    return names;
}

std::string list_names(const std::vector<std::string>& names) {
    constexpr std::size_t most_shown = 4;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), most_shown); ++i)
        text += fmt::format("{}\"{}\"", i == 0 ? "" : ", ", names[i]);
    if (names.size() > most_shown)
        text += fmt::format(" and {} more", names.size() - most_shown);
    return text;
}

} // namespace acolyte::filesystem
