// Implements media_files.hpp, and the functions of file_kind.hpp that take a path.
#include "host/media_files.hpp"

#include "acolyte/media/disk_image.hpp"
#include "host/archive_walker.hpp"
#include "host/flux_files.hpp"
#include "media/disk/formats.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/size_limit.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace acolyte::media {
namespace {

struct UnpackedFile {
    Path path;
    Unpacked contents;
};

/// Zips come with notes and pictures, and macOS adds a "._" file beside each member.
bool looks_like_media(const UnpackedFile& file) {
    const Bytes& bytes = file.contents.bytes;
    return !bytes.empty() && !file.path.filename().string().starts_with("._") &&
           (format_named_by(file.path) || identify(bytes, file.path) != Format::disk ||
            looks_like_disk(bytes) || bytes.size() == filesystem::volume_size);
}

/// Returns the most that a file may unpack to. `bytes` are the file, or only its start.
std::size_t size_limit_for(const Path& host_file, ByteView bytes) {
    const DiskFormat* named = disk_format_named_by(host_file.string());
    if (scp_format.identify(bytes) != FormatMatch::none || (is_zip(bytes) && zip_lists_flux(bytes)))
        return flux_image_limit;
    return named != nullptr ? named->size_limit : file_limit;
}

Bytes read_within_limit(const Path& host_file) {
    std::error_code ignored;
    const Bytes start =
        is_regular_file(host_file, ignored) ? read_start_of_file(host_file, 16) : Bytes();
    // Only its end says whether a zip holds flux.
    const bool may_hold_flux = is_zip(start) && !format_named_by(host_file);
    Bytes file =
        read_file(host_file, may_hold_flux ? flux_image_limit : size_limit_for(host_file, start));
    check_size(file.size(), size_limit_for(host_file, file));
    return file;
}

/// Replaces the KryoFlux streams of each disk with one stream set. It gets the path of the first
/// stream, or `named` if that is one of them.
void join_streams(std::vector<UnpackedFile>& files, const Path& named) {
    std::vector<UnpackedFile> joined;
    std::map<std::pair<Path, std::string>, std::size_t> sets;
    for (UnpackedFile& file : files) {
        const auto name = flux::parse_stream_name(file.path.filename().string());
        if (!name) {
            joined.push_back(std::move(file));
            continue;
        }
        const Bytes stream = std::exchange(file.contents.bytes, {});
        const auto [place, is_new] =
            sets.try_emplace({file.path.parent_path(), name->prefix}, joined.size());
        if (is_new)
            joined.push_back(file);
        UnpackedFile& set = joined[place->second];
        if (file.path == named)
            set.path = named;
        flux::add_to_stream_set(set.contents.bytes, *name, stream);
    }
    files = std::move(joined);
}

/// Returns the file that `path` names in `host_file`, whose bytes are `packed`. If `path` is a zip,
/// or a folder inside a zip, it returns the media files below it.
std::vector<UnpackedFile> unpack_files_in(const Path& host_file, Bytes packed, const Path& path) {
    std::vector<UnpackedFile> files;
    const std::size_t limit = size_limit_for(host_file, packed);
    std::string skipped;
    const auto note_skipped = [&](const Path& member, const std::string& cause) {
        if ((path.string() + "/").starts_with(member.string() + "/"))
            throw Error(cause);
        if (skipped.empty() && format_named_by(member) &&
            member.string().starts_with(path.string() + "/"))
            skipped = member.filename().string() + " is left out: " + cause;
    };
    walk_archives(
        host_file, std::move(packed),
        {.limit = limit, .limit_whole_zip = true, .sort_by_name = true, .on_skipped = note_skipped},
        [&](const Path& found, Unpacked contents) {
            files.push_back({found, std::move(contents)});
        });
    join_streams(files, path);
    std::erase_if(files, [&](const UnpackedFile& file) {
        return file.path != path &&
               (!file.path.string().starts_with(path.string() + "/") || !looks_like_media(file));
    });
    if (files.empty() && !skipped.empty())
        throw Error(skipped);
    if (files.empty())
        throw Error(host_file == path ? "the zip archive holds no disk, tape or snapshot"
                                      : "cannot open: it is not in " + host_file.string());
    files.front().contents.remark = skipped;
    return files;
}

std::vector<UnpackedFile> unpack_files_at(const Path& path) {
    const Path host_file = host_file_of(path);
    std::error_code ignored;
    const std::vector<Path> streams = is_stream_name(path) && is_regular_file(path, ignored)
                                          ? std::vector{path}
                                          : first_streams_in(path);
    if (streams.size() > 1)
        throw Error("the folder holds the streams of " + std::to_string(streams.size()) +
                    " disks; name one, as in " + streams.front().string());
    if (streams.empty())
        return unpack_files_in(host_file, read_within_limit(host_file), path);
    std::vector<UnpackedFile> files;
    files.push_back({path, read_stream_set(streams.front())});
    return files;
}

/// `files` is a list of either UnpackedFile or MediaFile.
void require_single_file(const auto& files) {
    if (files.size() > 1)
        throw Error("the zip archive holds " + std::to_string(files.size()) +
                    " files; name one, as in " + files.front().path.string());
}

/// A pipe, unlike a regular file, gives its contents only once.
bool can_be_read_again(const Path& path) {
    std::error_code ignored;
    return is_regular_file(host_file_of(path), ignored);
}

bool is_disk_file(const MediaFile& file) {
    return file.format == Format::disk;
}

/// Returns the paths of the media files at `path` that are `wanted`, or just `path` if none is.
std::vector<Path> list_media_files(const Path& path, bool (*wanted)(const MediaFile&)) {
    std::vector<Path> paths;
    if (can_be_read_again(path))
        for (const MediaFile& file : read_media_files(path))
            if (wanted(file))
                paths.push_back(file.path);
    return paths.empty() ? std::vector{path} : paths;
}

} // namespace

std::vector<MediaFile> read_media_files(const Path& path) {
    std::vector<UnpackedFile> unpacked = unpack_files_at(path);
    if (!can_be_read_again(path))
        require_single_file(unpacked);
    if (unpacked.size() == 1)
        unpacked.front().path = path;
    std::vector<MediaFile> files;
    files.reserve(unpacked.size());
    for (UnpackedFile& file : unpacked)
        files.push_back(
            {file.path, identify(file.contents.bytes, file.path), std::move(file.contents)});
    return files;
}

std::vector<MediaFile> read_disk_files(const Path& path) {
    std::vector<MediaFile> files = read_media_files(path);
    if (std::ranges::any_of(files, is_disk_file))
        std::erase_if(files, std::not_fn(is_disk_file));
    else
        require_single_file(files);
    return files;
}

Unpacked read_unpacked(const Path& path) {
    std::vector<UnpackedFile> files = unpack_files_at(path);
    require_single_file(files);
    return std::move(files.front().contents);
}

Unpacked unpack_file(const Path& host_file, Bytes packed, const Path& path) {
    std::vector<UnpackedFile> files = unpack_files_in(host_file, std::move(packed), path);
    require_single_file(files);
    return std::move(files.front().contents);
}

std::vector<Path> paths_in(const Path& path) {
    return list_media_files(path, [](const MediaFile& /*file*/) { return true; });
}

std::vector<Path> disks_in(const Path& path) {
    return list_media_files(path, is_disk_file);
}

Path host_file_of(const Path& path) {
    std::error_code ignored;
    Path file = path;
    while (!exists(file, ignored) && file.has_relative_path())
        file = file.parent_path();
    return is_regular_file(file, ignored) ? file : path;
}

} // namespace acolyte::media
