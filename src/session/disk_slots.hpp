// Ties the disk in each drive to its file: it inserts disks, and decides when they are saved.
//
// A user's image may be the only copy of its disk. So every change is either in a file or known to
// be unsaved, and a disk is saved before it leaves its drive and before the future is dropped.
#pragma once

#include "session/disk_saver.hpp"
#include "session/timeline.hpp"

#include <functional>

namespace acolyte::session {

class DiskSlots {
public:
    /// Returns the state of the session at its present. A rescue writes this.
    using PresentState = std::function<SavedState()>;

    DiskSlots(const Options& options, Timeline& timeline, const media::UserFiles& files,
              MediaLoader& loader, PresentState present_state, Session::Notify notify);
    DiskSlots(const DiskSlots&) = delete;
    DiskSlots& operator=(const DiskSlots&) = delete;

    const DiskSlotArray& slots() const { return slots_; }
    /// Returns the image or saved state that the disk in a drive came from, or null.
    const Path* path(std::size_t drive) const;
    /// Returns the image that the disk in a drive is saved to, or null.
    const media::DiskFile* file(std::size_t drive) const;

    // Changing disks. Session has the contracts of these functions.

    void insert(std::size_t drive, const Path& path);
    void eject(std::size_t drive);
    void edit(std::size_t drive, const std::function<void(floppy::Disk&)>& change);
    void protect(std::size_t drive, bool on);
    void save_as(std::size_t drive, const Path& path);
    void insert_blank(std::size_t drive, const Path& path);
    void reshape(std::size_t drive, const media::Shape& shape);
    void restore_version(std::size_t drive, int number);

    // Following the timeline

    /// Takes these slots, and puts their disks in the machine's drives if it has any.
    void fill_drives(DiskSlotArray slots);
    /// Takes on the disks of the saved state that the timeline has just been given.
    void adopt_state(const Path& path, const SavedState& state);
    /// Forgets the files, since the disks are now those of the recording in `path`.
    void adopt_recording(const Path& path);
    /// Takes the disks as they are now for saved, because a recording can repeat what it did.
    void follow_recording();
    /// Saves what the moment on show would otherwise lose by becoming the present.
    void before_dropping_future();

    // Saving

    /// Saves the present's changed disks, if the options say so. Changes that no image can take go
    /// into a saved state, and only if that fails too is it an Error. The changes to a disk that
    /// has no file stay unsaved.
    void save();
    /// Is called after each frame, and saves once the drives have been at rest for a second.
    void save_when_at_rest();
    /// Must be called before a disk leaves its drive. It saves, and then writes a disk that is
    /// still unsaved to a new image.
    void secure(std::size_t drive);
    void secure_all();

    bool has_unsaved_changes(std::size_t drive) const;
    void discard_unsaved_changes(std::size_t drive);
    /// Returns the images that the next `save` would write to.
    std::vector<Path> files_with_unsaved_changes() const;
    /// Returns true once a disk has had to be saved somewhere other than in its own file.
    bool was_diverted() const { return saver_.was_diverted(); }

    /// Writes a saved state with what `adopt_state` will need to find the disks' images.
    void write_state(const Path& path, SavedState state) const;

private:
    /// Returns a copy of the disk in a drive. An empty drive is an Error.
    floppy::Disk disk_in(std::size_t drive) const;
    void change_disk(std::size_t drive, DiskSlot slot);
    void insert_image(std::size_t drive, const Path& path,
                      const std::optional<media::Shape>& shape = {});
    void write_image(const Path& path, const floppy::Disk& disk);
    bool has_changed(std::size_t drive) const;
    void save(std::size_t drive);
    /// Returns true if `save` would have to wait for another program, and says so once.
    bool must_wait_for_lock();

    const Options& options_;
    Timeline& timeline_;
    const media::UserFiles& files_;
    MediaLoader& loader_;
    Session::Notify notify_;
    DiskSaver saver_;
    DiskSlotArray slots_;
    /// The file that a rescued disk with no image is named after.
    Path origin_ = media::user_data_folder() / "unsaved";
    int frames_until_saving_ = 0;
    int lock_waits_ = 0; ///< How many saves in a row have been put off.
};

} // namespace acolyte::session
