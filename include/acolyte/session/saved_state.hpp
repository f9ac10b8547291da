// The state of a session and its file, which docs/formats.md describes.
#pragma once

#include "acolyte/session/tape_operator.hpp"
#include "acolyte/session/typist.hpp"

namespace acolyte::session {

struct SavedState {
    machine::Machine machine;
    /// An autostart may be half typed.
    Typist typist{};
    TapeOperator tape_operator{};
    /// How much longer CAPS SHIFT stays down for the DISCiPLE's button.
    u8 button_frames = 0;
    /// What each drive's file held when the state was saved, or 0. Only a file that still holds
    /// that is written to after loading.
    std::array<u32, floppy::Wd1772::drive_count> disk_file_checksums{};

    void visit(StateVisitor& visitor);
};

/// A whole file, gzipped.
Bytes encode_state(SavedState state);

/// Both take a file after unpacking. Damage, or a later version, is an Error.
bool is_saved_state(ByteView bytes);
SavedState decode_state(ByteView bytes);

} // namespace acolyte::session
