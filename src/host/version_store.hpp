// Keeps what files held before they were replaced, compressed and without duplicates, within a
// limit. docs/saving.md describes the folder, and which versions go when it is full.
//
//     const VersionStore store;
//     store.keep(path, read_file(path, file_limit));
//     ...
//     Bytes old = store.contents_of(store.versions_of(path).back());
//
// Several threads and processes may use one folder at once. An Error names the file in the folder
// that it is about.
#pragma once

#include "host/version_index.hpp"

namespace acolyte::media {

class VersionStore {
public:
    static constexpr std::size_t usual_limit = 256 * mib;
    /// What a version counts for beside its stored copy. It covers the list and the file system's
    /// rounding, and it bounds the number of versions.
    static constexpr std::size_t overhead_per_version = 16 * kib;

    explicit VersionStore(Path folder = user_data_folder() / "versions",
                          std::size_t limit = usual_limit)
        : folder_(std::move(folder)), limit_(limit) {}

    /// Keeps `contents` as the latest version of `file`, and drops others if the limit demands it.
    /// Contents that the file has had before keep their number. `notify` is told of a long wait.
    KeptVersion keep(const Path& file, ByteView contents,
                     const std::function<void(const std::string&)>& notify = {}) const;

    VersionIndex all_versions() const;
    /// Returns the versions of a file, the latest last. A path that continues into a zip gives the
    /// versions of the whole zip.
    VersionIndex versions_of(const Path& path) const;
    /// Returns the bytes that the file had. A stored copy that is missing or damaged is an Error.
    Bytes contents_of(const KeptVersion& version) const;

private:
    Path index_file() const { return folder_ / "index"; }
    Path stored_file(const std::string& name) const { return folder_ / "contents" / name; }
    Bytes read_stored(const std::string& name) const;
    /// Returns the name of the stored copy of `contents`, which it writes if there is none.
    std::string store(ByteView contents) const;
    /// Removes the copies that versions in `before` use and that none in `after` does.
    void remove_unused(const VersionIndex& before, const VersionIndex& after) const;

    Path folder_;
    std::size_t limit_;
};

} // namespace acolyte::media
