// Turns a tape into a snapshot file of the DOS, as loading it and pressing the board's button
// would. docs/tapes.md describes how the model and the moment are chosen.
#pragma once

#include "acolyte/media/firmware.hpp"
#include "acolyte/media/import_file.hpp"

namespace acolyte::session {

struct TapeSnapshotOptions {
    /// The default is a 48K where the program allows that, and otherwise a 128K.
    std::optional<spectrum::Model> model{};
    media::Preference basic = media::Preference::automatic;
    /// Folders to search for original ROMs, as well as the usual ones.
    std::vector<media::Path> rom_folders{};
    /// The block to wind to before loading, counted from 1.
    std::size_t first_block = 1;
};

/// Loads a tape file, and returns one snapshot file with that name. If the tape does not load, the
/// Error says what happened on each model.
media::Import snapshot_of_tape(ByteView file, media::Format format, const std::string& name,
                               const TapeSnapshotOptions& options);

} // namespace acolyte::session
