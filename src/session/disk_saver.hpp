// Gets a changed disk into a file: into its own image if that loses nothing, and otherwise into a
// new image or a saved state, of which it tells the user. DiskSlots decides when.
#pragma once

#include "host/user_files.hpp"
#include "session/media_loader.hpp"

namespace acolyte::session {

class DiskSaver {
public:
    /// Writes the session's present as a saved state, which can hold any disk.
    using WritePresent = std::function<void(const Path&)>;

    DiskSaver(const media::UserFiles& files, WritePresent write_present, Session::Notify notify)
        : files_(files), write_present_(std::move(write_present)), notify_(std::move(notify)) {}

    /// Saves a disk whose slot has an image or a saved state. It is an Error only if no file at all
    /// can be written.
    void save(DiskSlot& slot, const floppy::Disk& disk);
    /// Writes a disk that has no file to a new image, whose name is made from `origin`.
    void rescue(const floppy::Disk& disk, std::size_t drive, const Path& origin);

    /// Returns true once a disk has had to be saved somewhere other than in its own file.
    bool was_diverted() const { return was_diverted_; }

private:
    void save_to_image(DiskSlot& slot, const floppy::Disk& disk);
    /// Returns the number of the version that now keeps the image's contents, if there is one.
    std::optional<int> try_to_keep(const Path& image) const;
    /// Writes a saved state and returns its path. `obstacle` says why no image will do.
    Path rescue_in_state(const Path& origin, const std::string& obstacle);

    const media::UserFiles& files_;
    WritePresent write_present_;
    Session::Notify notify_;
    bool was_diverted_ = false;
};

} // namespace acolyte::session
