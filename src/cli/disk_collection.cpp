#include "disk_collection.hpp"

#include "core/plural.hpp"
#include "host/flux_files.hpp"
#include "host/folders.hpp"
#include "host/media_files.hpp"
#include "report.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>

namespace acolyte::cli {
namespace {

/// macOS leaves a "._" file beside each file that it copies.
bool has_name_of_image(const Path& path) {
    return !path.filename().string().starts_with("._") &&
           (media::format_named_by(path) == media::Format::disk ||
            media::has_extension(path.string(), ".zip"));
}

/// Returns the same path for all names of one image, and for all the streams of a KryoFlux disk.
Path identity_of(const Path& image) {
    const Path path = media::real_path(image);
    return media::is_stream_name(path)
               ? path.parent_path() / (media::name_for_streams(path) + "00.0.raw")
               : path;
}

/// A folder with the streams of one KryoFlux disk, and with no other image, stands for that disk.
bool is_folder_of_one_dump(const Path& folder) {
    const auto is_other_image = [&](const Path& file) {
        return has_name_of_image(file) &&
               !(media::is_stream_name(file) && media::is_same_file(file.parent_path(), folder));
    };
    return media::first_streams_in(folder).size() == 1 &&
           std::ranges::none_of(media::files_below(folder), is_other_image);
}

} // namespace

bool names_collection(const DiskOptions& options) {
    return !options.more_images.empty() ||
           (media::is_folder(options.image) && !is_folder_of_one_dump(options.image));
}

bool holds_several_disks(const DiskOptions& options) {
    const std::string name = options.image.string();
    return names_collection(options) ||
           (media::has_extension(name, ".zip") &&
            with_error_context(name, [&] { return media::disks_in(options.image); }).size() > 1);
}

bool is_image_or_folder(const Path& path) {
    std::error_code ignored;
    return media::is_folder(path) ||
           (has_name_of_image(path) && exists(media::host_file_of(path), ignored));
}

DiskCollection::DiskCollection(const DiskOptions& options) : options_(options) {
    std::set<Path> seen;
    const auto add = [&](const Path& path, bool was_named) {
        if (seen.insert(identity_of(path)).second)
            sources_.push_back({path, was_named});
    };
    for (const Path& path : options.all_images()) {
        std::vector<Path> found;
        if (media::is_folder(path))
            std::ranges::copy_if(media::files_below(path), std::back_inserter(found),
                                 has_name_of_image);
        for (const Path& file : found)
            add(file, false);
        // A folder with no images is reported in its turn.
        if (found.empty())
            add(path, true);
    }
}

void DiskCollection::for_each(const Visit& visit, const Failed& failed) {
    for (const Source& source : sources_)
        attempt(
            source.path, [&] { visit_source(source, visit, failed); }, failed);
}

void DiskCollection::visit_source(const Source& source, const Visit& visit, const Failed& failed) {
    if (media::is_folder(source.path))
        throw Error("the folder holds no disk image");
    const bool may_hold_other_files =
        !source.was_named && media::has_extension(source.path.string(), ".zip");
    const std::vector<media::MediaFile> files = may_hold_other_files
                                                    ? media::read_media_files(source.path)
                                                    : media::read_disk_files(source.path);
    for (const media::MediaFile& file : files) {
        if (may_hold_other_files && file.format != media::Format::disk)
            continue;
        const auto visit_disk = [&] {
            visit(decode_image(options_, file.path, file.contents));
            ++disks_;
        };
        attempt(file.path, visit_disk, failed);
    }
}

void DiskCollection::attempt(const Path& path, const std::function<void()>& action,
                             const Failed& failed) {
    try {
        action();
    } catch (const Error& error) {
        ++failures_;
        report(path.string() + ": " + error.what());
        if (failed)
            failed(path, error.what());
    }
}

std::string DiskCollection::summary(const std::string& details) const {
    return count_of(disks_, "disk") + ", " + details +
           (failures_ > 0 ? fmt::format("; {} could not be read", failures_) : "");
}

int DiskCollection::worst_status(int status) const {
    return failures_ > 0 ? exit_status::bad_input : status;
}

} // namespace acolyte::cli
