// The state of a session and its file, which docs/formats.md describes.
#pragma once

#include "acolyte/session/tape_operator.hpp"
#include "acolyte/session/typist.hpp"

namespace acolyte::session {

struct SavedState {
    machine::Machine machine;
    /// The typist is saved because it may be in the middle of a line, such as the autostart's.
    Typist typist{};
    TapeOperator tape_operator{};
    /// How much longer CAPS SHIFT stays down for the DISCiPLE's button.
    u8 button_frames = 0;
    /// The checksum of each drive's image when the state was saved, or 0 if it had none. After
    /// loading, a disk is saved only to an image that has that checksum, or is known to have had
    /// it.
    std::array<u32, floppy::Wd1772::drive_count> disk_file_checksums{};
    /// Where to look for each of those images. It is empty if the disks were not being saved.
    std::array<std::string, floppy::Wd1772::drive_count> disk_file_paths{};

    void visit(StateVisitor& visitor);
};

/// Returns the contents of a saved state's file, which is gzipped.
Bytes encode_state(SavedState state);

/// Returns true if a file, after unpacking, starts as a saved state does.
bool is_saved_state(ByteView bytes);
/// Reads a file after unpacking. Damage, or a later version of the format, is an Error.
SavedState decode_state(ByteView bytes);

} // namespace acolyte::session
