// Turns the files that a user names into disks and tapes that a machine can take.
#pragma once

#include "acolyte/session/session.hpp"
#include "host/media_files.hpp"

#include <array>
#include <optional>
#include <set>

namespace acolyte::session {

constexpr std::size_t drive_count = floppy::DriveCable::drive_count;

/// The disk of one drive, and the files that stand behind it.
struct DiskSlot {
    std::optional<floppy::Disk> disk{}; ///< The disk as it was when last inserted or saved.
    std::optional<media::DiskFile> file{};
    std::optional<Path> state_file{};  ///< The saved state that brought a disk which has no image.
    std::optional<Path> rescue_file{}; ///< The saved state that keeps what no image could take.
    /// True if `disk` has no file, and has changes that would be lost with it.
    bool unsaved = false;
    /// True if the disk has gone back in time since it was saved, so that its file may have more.
    bool went_back = false;
    /// The checksums that `file` had before it was saved, by which a saved state can know it.
    std::set<u32> earlier_checksums{};
};

using DiskSlotArray = std::array<DiskSlot, drive_count>;

class MediaLoader {
public:
    /// Every disk and tape is noted in `origins`, so that a recording can name its file.
    MediaLoader(const Options& options, replay::MediaOrigins& origins, Session::Notify notify)
        : options_(options), origins_(origins), notify_(std::move(notify)) {}

    /// Reads a file once, and returns what is to be opened from it, which is never nothing. A zip
    /// of several files gives up to `free_drives` disks, or else its first file, and the user is
    /// told of the rest.
    std::vector<media::MediaFile> read(const Path& path, std::size_t free_drives) const;

    /// Lays a disk image out as a disk. An Error starts with `path`.
    DiskSlot load_disk(const Path& path, const media::Unpacked& contents,
                       const std::optional<media::Shape>& shape);
    /// Decodes a tape file. An Error gives only the cause.
    std::shared_ptr<const spectrum::Tape> load_tape(const media::MediaFile& file);
    /// Returns the file from which `load_tape` made this tape, or null.
    const Path* path_of(const spectrum::Tape* tape) const;

    /// Returns true if two slots would be saved to one image, and so undo each other's changes.
    bool share_image(const DiskSlot& one, const DiskSlot& other) const;
    /// Throws an Error if `slot` would share its image with the slot of the other drive.
    void refuse_if_same_image(const DiskSlot& slot, const DiskSlot& other,
                              std::size_t other_drive) const;

private:
    const Options& options_;
    replay::MediaOrigins& origins_;
    Session::Notify notify_;
    std::vector<std::pair<std::weak_ptr<const spectrum::Tape>, Path>> tapes_;
};

/// Reads a path that must stand for one file. An Error starts with the path.
media::MediaFile read_single_file(const Path& path);

} // namespace acolyte::session
