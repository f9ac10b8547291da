#include "host/restoring.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_file.hpp"
#include "core/plural.hpp"
#include "filesystem/missing_files.hpp"
#include "host/folders.hpp"
#include "host/media_files.hpp"

#include <algorithm>
#include <fmt/chrono.h>

namespace acolyte::media {
namespace {

bool names_zip_member(const KeptVersion& version, const Path& path) {
    return real_path(path) != version.file;
}

/// Describes an unpacked file that is not a disk.
std::string describe_other_file(ByteView bytes, const Path& path) {
    const Format format = identify(bytes, path);
    const char* kind = is_tape(format) ? "a tape" : is_snapshot(format) ? "a snapshot" : "a file";
    return fmt::format("{} of {} bytes", kind, bytes.size());
}

std::optional<filesystem::Volume> volume_in(const Unpacked& contents, const Path& path) {
    try {
        if (identify(contents.bytes, path) == Format::disk)
            return DiskFile(path, contents).volume();
    } catch (const Error&) {
        // `identify` takes any file that it does not know for a disk.
    }
    return std::nullopt;
}

/// A mistake that is made twice leaves a version that is the same as the file.
KeptVersion latest_different_version(const VersionStore& store, const VersionIndex& versions) {
    const KeptVersion& latest = versions.back();
    try {
        if (versions.size() > 1 && store.contents_of(latest) == read_file(latest.file, file_limit))
            return versions[versions.size() - 2];
    } catch (const Error&) {
        // A file that is gone differs from every version.
    }
    return latest;
}

} // namespace

std::string VersionSummary::text() const {
    return missing_files.empty()
               ? contents
               : contents + "; since erased or changed: " + filesystem::list_names(missing_files);
}

VersionSummary summarise(const VersionStore& store, const KeptVersion& version, const Path& path,
                         const filesystem::Volume* now) {
    VersionSummary summary{fmt::format("{:%Y-%m-%d %H:%M:%S}", fmt::localtime(version.time)), ""};
    try {
        const Unpacked contents = unpack_version(store, version, path);
        if (const std::optional<filesystem::Volume> volume = volume_in(contents, path)) {
            summary.contents = count_of(read_catalogue(*volume).files.size(), "file");
            if (now != nullptr)
                summary.missing_files = filesystem::files_missing_from(*now, *volume);
        } else {
            summary.contents = describe_other_file(contents.bytes, path);
        }
    } catch (const Error& error) {
        summary.contents = error.what();
    }
    return summary;
}

KeptVersion find_version(const VersionStore& store, const Path& path, std::optional<int> number) {
    const VersionIndex versions = store.versions_of(path);
    if (versions.empty())
        throw Error("no version of it is kept");
    if (!number)
        return latest_different_version(store, versions);
    const auto found = std::ranges::find(versions, *number, &KeptVersion::number);
    if (found == versions.end())
        throw Error(
            fmt::format("it has no version {}; `acolyte disk versions` lists them", *number));
    return *found;
}

Unpacked unpack_version(const VersionStore& store, const KeptVersion& version, const Path& path) {
    return unpack_file(version.file, store.contents_of(version), real_path(path));
}

Bytes contents_of_version(const VersionStore& store, const KeptVersion& version, const Path& path) {
    return names_zip_member(version, path) ? unpack_version(store, version, path).bytes
                                           : store.contents_of(version);
}

std::optional<KeptVersion> restore_version(const UserFiles& files, const KeptVersion& version,
                                           const Path& path, FileOwner writer) {
    const FolderLock lock = files.lock(version.file);
    Bytes contents = contents_of_version(files.versions(), version, path);
    if (names_zip_member(version, path))
        contents = rewrap(read_file(version.file, file_limit), read_unpacked(path).wrappings,
                          file_limit, [&](ByteView /*now*/) { return contents; });
    // Restoring the wrong version must not cost the present one, so here a failure stops the write.
    std::optional<KeptVersion> replaced = with_error_context(
        "what it holds now could not be kept", [&] { return files.keep_version(version.file); });
    files.write(version.file, contents, writer);
    return replaced;
}

} // namespace acolyte::media
