// The one door to the user's files: everything that Acolyte writes goes through a UserFiles. It
// refuses to write over a file that is open, and keeps the version that it replaces.
//
//     UserFiles files(notify);
//     const UserFiles::Hold image = files.hold({"a.mgt", "the disk that is being read"});
//     files.write("a.mgt", listing);   // An Error.
//     files.write("b.mgt", listing);   // What b.mgt held can be restored.
//
// tools/check-layers checks that no code outside this folder writes a file in another way. An Error
// gives the cause, and the caller adds the file's name.
#pragma once

#include "host/output_file.hpp"
#include "host/version_store.hpp"

#include <memory>
#include <optional>

namespace acolyte::media {

/// The parts of a session that write to files which they have open.
enum class FileOwner { nobody, drives, tape_deck, printer };

struct OpenFile {
    Path path;
    std::string description; ///< It completes "will not be overwritten: it is …".
    FileOwner owner = FileOwner::nobody;
};

/// Several threads may call the const functions at once.
class UserFiles {
public:
    using Notify = std::function<void(const std::string&)>;
    /// A file counts as open for as long as its Hold lasts.
    using Hold = std::shared_ptr<const OpenFile>;

    /// `notify` is told of a long wait for a lock, and of a version that could not be kept.
    explicit UserFiles(Notify notify = {}, bool keep_versions = true)
        : keeps_versions(keep_versions), notify_(std::move(notify)) {}

    bool keeps_versions;
    /// Returns the open files that have no Hold, such as those that change as a machine runs.
    std::function<std::vector<OpenFile>()> list_open_files;
    /// Is called before a file is changed.
    std::function<void(const Path&)> before_change;

    [[nodiscard]] Hold hold(OpenFile file);
    /// Throws an Error if the file is open, unless it belongs to `writer`.
    void refuse_if_open(const Path& path, FileOwner writer = FileOwner::nobody) const;

    /// Creates or replaces a file in one step. If the old contents cannot be kept, the user is told
    /// and the write goes ahead.
    void write(const Path& path, ByteView contents, FileOwner writer = FileOwner::nobody) const;
    /// Gzips a file in its place. That loses nothing, so no version is kept.
    static void compress(const Path& path, std::size_t limit);
    /// Opens a file to write it piece by piece. A disk, a tape or a snapshot is not appended to.
    std::unique_ptr<OutputFile> open(const Path& path, OutputFile::Mode mode,
                                     FileOwner writer = FileOwner::nobody) const;

    /// Keeps what the file holds now, and returns that version. It returns nothing if versions are
    /// off, or if the file is missing or is not of a kind that is kept. A failure is an Error.
    std::optional<KeptVersion> keep_version(const Path& path) const;
    const VersionStore& versions() const { return versions_; }

    /// Locks the folder of a file, for a change that reads the file before it writes it.
    FolderLock lock(const Path& path) const { return {path, notify_}; }

private:
    /// Does all that must come before the file's contents are replaced.
    void prepare_to_replace(const Path& path, FileOwner writer) const;

    Notify notify_;
    VersionStore versions_;
    std::vector<std::weak_ptr<const OpenFile>> holds_;
};

} // namespace acolyte::media
