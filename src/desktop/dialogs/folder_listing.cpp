#include "desktop/dialogs/folder_listing.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/file_kind.hpp"
#include "media/flux/kryoflux.hpp"

#include <algorithm>
#include <filesystem>
#include <span>
#include <utility>

namespace acolyte::desktop {
namespace {

bool looks_openable(const std::string& name) {
    // Any KryoFlux stream opens its whole disk, so only the first is offered.
    if (const auto stream = media::flux::parse_stream_name(name))
        return stream->cylinder == 0 && stream->side == 0;
    return media::format_named_by(name) || media::has_extension(name, ".zip") ||
           media::has_extension(name, ".state") || media::has_extension(name, ".rec");
}

bool has_any_extension(const std::string& name, std::initializer_list<const char*> extensions) {
    return std::ranges::any_of(
        extensions, [&](const char* extension) { return media::has_extension(name, extension); });
}

/// Returns a path for each file of a zip that has several, and nothing for any other path.
std::vector<media::Path> zip_members(const media::Path& path) {
    try {
        if (media::has_extension(path.string(), ".zip"))
            if (auto members = media::paths_in(path); members.size() > 1)
                return members;
    } catch (const Error&) {
        // A damaged zip is offered as a file, and opening it tells the user what is wrong.
    }
    return {};
}

} // namespace

bool passes_filter(const std::string& name, FileFilter filter) {
    switch (filter) {
    case FileFilter::openable: return looks_openable(name);
    case FileFilter::openable_or_firmware:
        return looks_openable(name) || has_any_extension(name, {".rom", ".bin", ".sys"});
    case FileFilter::cheats: return media::has_extension(name, ".pok");
    case FileFilter::symbols:
        return has_any_extension(name, {".sym", ".map", ".sld", ".lbl", ".symbol", ".txt"});
    case FileFilter::any: break;
    }
    return true;
}

FolderListing list_folder(const media::Path& folder, FileFilter filter, bool show_all) {
    using std::filesystem::directory_iterator;
    FolderListing listing;
    listing.entries.push_back({false, ".."});
    if (const std::vector<media::Path> members = zip_members(folder); !members.empty()) {
        for (const media::Path& member : members)
            listing.entries.push_back({true, member.lexically_relative(folder).string()});
        return listing;
    }

    std::error_code problem;
    for (directory_iterator found(folder, problem); !problem && found != directory_iterator();
         found.increment(problem)) {
        std::error_code ignored;
        const bool is_file = !found->is_directory(ignored);
        const std::string name = found->path().filename().string();
        if (show_all || (!name.starts_with('.') && (!is_file || passes_filter(name, filter))))
            listing.entries.push_back({is_file, name});
    }
    listing.problem = problem ? problem.message() : "";
    std::ranges::sort(std::span(listing.entries).subspan(1), {},
                      [](const FolderListing::Entry& entry) {
                          return std::pair(entry.is_file, lower_case(entry.name));
                      });
    return listing;
}

bool is_zip_with_several_files(const media::Path& path) {
    return !zip_members(path).empty();
}

} // namespace acolyte::desktop
