// The one way in which the disk panel changes a disk. Each edit is saved at once, can be undone,
// and leaves a word of confirmation.
//
// An edit is often planned some time before it is made, while a dialog is open. So it names the
// disk as the user saw it, and is refused if that disk has changed or left the drive since.
#pragma once

#include "acolyte/session/session.hpp"
#include "desktop/dialogs/prompter.hpp"
#include "desktop/panels/disk/undo_stack.hpp"

#include <array>
#include <utility>

namespace acolyte::desktop {

/// What the panel says after it has done something.
struct Confirmation {
    std::string line;
    std::vector<std::string> details{}; ///< These are warnings, such as about a damaged file.
};

/// A disk as it was in its drive at one moment.
struct SeenDisk {
    std::size_t drive = 0;
    floppy::Disk disk;
};

class DiskEditor {
public:
    using DiskChange = std::function<Confirmation(floppy::Disk&)>;
    using FileChange = std::function<Confirmation(filesystem::Volume&)>;

    DiskEditor(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    session::Session& session() const { return session_; }
    Prompter& prompter() const { return prompter_; }

    /// Returns a drive's disk. Throws an Error if it has none.
    SeenDisk look(std::size_t drive) const;
    /// Like `look`, but also throws if the Spectrum is in the middle of a disk operation, when its
    /// DOS may hold a part of the directory that it is yet to write.
    SeenDisk look_at_rest(std::size_t drive) const;
    /// Like `look_at_rest`, but also throws if the disk is write-protected.
    SeenDisk look_to_edit(std::size_t drive) const;

    // If these two throw an Error, the disk is unchanged. A failure to save it is shown instead.
    void edit_disk(const SeenDisk& seen, const DiskChange& change);
    void edit_files(const SeenDisk& seen, const FileChange& change);

    bool can_undo(std::size_t drive) const;
    void undo(std::size_t drive);

    /// Returns what has been confirmed since the last call, if anything.
    std::optional<Confirmation> take_confirmation() { return std::exchange(confirmation_, {}); }
    void confirm(Confirmation confirmation) { confirmation_ = std::move(confirmation); }

private:
    session::Session& session_;
    Prompter& prompter_;
    std::array<UndoStack, floppy::DriveCable::drive_count> undo_stacks_;
    std::optional<Confirmation> confirmation_;
};

/// Returns a file's name in quotes, or for several a text such as "3 files".
std::string name_or_count(const std::vector<filesystem::File>& files);

/// Returns the name of a drive's image without its extensions, or "disk" if it has no image.
std::string stem_of_disk(const session::Session& session, std::size_t drive);

} // namespace acolyte::desktop
