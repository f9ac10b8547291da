#include "desktop/dialogs/file_names.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/dialogs/folder_listing.hpp"
#include "host/folders.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

namespace acolyte::desktop {
namespace {

bool matches_wildcards(std::string_view name, std::string_view mask) {
    // After a mismatch only the latest star needs to take one more character.
    std::optional<std::pair<std::string_view, std::string_view>> after_star;
    while (!name.empty()) {
        if (mask.starts_with('*')) {
            mask.remove_prefix(1);
            after_star = {name, mask};
            continue;
        }
        const char32_t character = take_utf8(name);
        if (!mask.empty())
            if (const char32_t wanted = take_utf8(mask); wanted == '?' || wanted == character)
                continue;
        if (!after_star)
            return false;
        take_utf8(after_star->first);
        std::tie(name, mask) = *after_star;
    }
    return mask.find_first_not_of('*') == std::string_view::npos;
}

/// Returns true for ".txt" or ".z80", but not for the end of "version 1.2" or "Mr. Do".
bool looks_like_extension(const std::string& ending) {
    const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
    const std::string lower = lower_case(ending);
    return lower.size() > 1 && is_letter(lower[1]) &&
           std::all_of(lower.begin() + 1, lower.end(),
                       [&](char c) { return is_letter(c) || (c >= '0' && c <= '9'); });
}

} // namespace

media::Path typed_path(const media::Path& folder, const std::string& typed) {
    if (typed == "~" || typed.starts_with("~/"))
        return media::home_folder().string() + typed.substr(1);
    return folder / typed;
}

bool has_wildcards(const std::string& typed) {
    return typed.find_first_of("*?") != std::string::npos;
}

bool matches_typed_filter(const std::string& name, const std::string& filter) {
    return matches_wildcards(lower_case(name),
                             lower_case(has_wildcards(filter) ? filter : "*" + filter + "*"));
}

media::Path with_fitting_extension(const media::Path& path, const std::string& suggested_name) {
    const bool has_one = passes_filter(suggested_name, FileFilter::openable)
                             ? passes_filter(path.filename().string(), FileFilter::openable)
                             : looks_like_extension(path.extension().string());
    if (has_one)
        return path;
    std::string name = path.string();
    if (name.ends_with('.'))
        name.pop_back();
    return name + media::Path(suggested_name).extension().string();
}

} // namespace acolyte::desktop
