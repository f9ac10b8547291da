#include "host/version_store.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/file_kind.hpp"
#include "host/folders.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <map>
#include <set>

namespace acolyte::media {
namespace {

/// A stored copy's name starts with the CRC-32 and the size of the contents.
std::string stored_name_prefix(ByteView contents) {
    return fmt::format("{:08x}-{}-", checksum(contents), contents.size());
}

std::size_t size_of_versions(const VersionIndex& index) {
    std::set<std::string_view> counted;
    std::size_t total = index.size() * VersionStore::overhead_per_version;
    for (const KeptVersion& version : index)
        if (counted.insert(version.stored_as).second)
            total += version.stored_size;
    return total;
}

/// Chooses the version to drop, which is never the latest. First versions go last. The others go
/// from the file that has most, so that a disk that is saved often cannot push out the rest.
VersionIndex::const_iterator least_needed(const VersionIndex& index) {
    const auto latest = std::prev(index.end());
    std::map<std::string_view, std::size_t> sizes;
    for (auto version = index.begin(); version != latest; ++version)
        if (!version->is_first())
            sizes[version->file.native()] +=
                version->stored_size + VersionStore::overhead_per_version;
    if (sizes.empty())
        return index.begin();
    const std::string_view largest =
        std::ranges::max_element(sizes, {}, [](const auto& size) { return size.second; })->first;
    return std::find_if(index.begin(), latest, [&](const KeptVersion& version) {
        return !version.is_first() && version.file.native() == largest;
    });
}

/// Makes `version` the latest, and gives it its number.
void add_version(VersionIndex& index, KeptVersion version) {
    const auto same = std::ranges::find_if(index, [&](const KeptVersion& other) {
        return other.file == version.file && other.stored_as == version.stored_as;
    });
    if (same != index.end()) {
        version.number = same->number;
        index.erase(same);
    } else {
        for (const KeptVersion& other : index)
            if (other.file == version.file)
                version.number = std::max(version.number, other.number + 1);
    }
    index.push_back(std::move(version));
}

} // namespace

KeptVersion VersionStore::keep(const Path& file, ByteView contents,
                               const std::function<void(const std::string&)>& notify) const {
    // The caller may hold the lock on the file's folder, and must not wait for itself.
    if (is_same_file(real_path(file).parent_path(), folder_))
        throw Error(folder_.string() + ": files in this folder have no versions");
    std::error_code ignored;
    // Versions of private files must stay private.
    if (create_directories(folder_, ignored))
        permissions(folder_, std::filesystem::perms::owner_all, ignored);
    const FolderLock lock(index_file(), notify);
    VersionIndex index = all_versions();
    const VersionIndex before = index;
    KeptVersion version{real_path(file), 1, std::time(nullptr), store(contents)};
    version.stored_size = file_size(stored_file(version.stored_as), ignored);
    try {
        if (size_of_versions({version}) > limit_)
            throw Error(folder_.string() + ": the file is larger than the room for versions");
        add_version(index, version);
        while (size_of_versions(index) > limit_)
            index.erase(least_needed(index));
        with_error_context(index_file().string(), [&] {
            write_file(index_file(), bytes_of(encode_version_index(index)));
        });
    } catch (const Error&) {
        remove_unused({version}, before);
        throw;
    }
    remove_unused(before, index);
    return index.back();
}

std::string VersionStore::store(ByteView contents) const {
    const bool packed_already = is_gzip(contents) || is_zip(contents);
    // Different contents can have the same CRC-32, so the bytes are compared.
    for (int variant = 1;; ++variant) {
        const std::string name =
            stored_name_prefix(contents) + std::to_string(variant) + (packed_already ? "" : ".gz");
        const Path path = stored_file(name);
        try {
            if (std::ranges::equal(read_stored(name), contents))
                return name;
        } catch (const Error&) {
            // The copy is missing, or it is damaged and can now be mended.
            make_folder(path.parent_path());
            with_error_context(path.string(), [&] {
                write_file(path, packed_already ? contents : ByteView(gzip(contents)));
            });
            return name;
        }
    }
}

void VersionStore::remove_unused(const VersionIndex& before, const VersionIndex& after) const {
    std::set<std::string_view> used;
    for (const KeptVersion& version : after)
        used.insert(version.stored_as);
    for (const KeptVersion& version : before)
        if (std::error_code ignored; !used.contains(version.stored_as))
            std::filesystem::remove(stored_file(version.stored_as), ignored);
}

VersionIndex VersionStore::all_versions() const {
    if (std::error_code ignored; !exists(index_file(), ignored))
        return {};
    return with_error_context(index_file().string(), [&] {
        return decode_version_index(text_of(read_file(index_file(), file_limit)));
    });
}

VersionIndex VersionStore::versions_of(const Path& path) const {
    const std::string wanted = real_path(path).string();
    VersionIndex index = all_versions();
    std::erase_if(index, [&](const KeptVersion& version) {
        const bool is_in_zip =
            wanted.starts_with(version.file.string() + "/") && !is_folder(version.file);
        return version.file != wanted && !is_in_zip;
    });
    return index;
}

Bytes VersionStore::contents_of(const KeptVersion& version) const {
    return read_stored(version.stored_as);
}

Bytes VersionStore::read_stored(const std::string& name) const {
    return with_error_context(stored_file(name).string(), [&] {
        // Contents that do not compress grow a little.
        Bytes contents = read_file(stored_file(name), 2 * file_limit);
        if (name.ends_with(".gz"))
            contents = gunzip(contents, file_limit);
        if (!name.starts_with(stored_name_prefix(contents)))
            throw Error("the stored copy is damaged");
        return contents;
    });
}

} // namespace acolyte::media
