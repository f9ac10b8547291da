// Links the disks in a saved state with their images. A state has its own copy of each disk, and
// after it is loaded that copy should go on being saved to the image that it came from.
#pragma once

#include "host/version_store.hpp"
#include "session/media_loader.hpp"

namespace acolyte::session {

/// Notes in a state which images its disks are saved to. The paths are left out unless
/// `with_paths`, since only a run that saves its disks has a use for them.
void note_images(SavedState& state, const DiskSlotArray& slots, bool with_paths);

/// Returns the slots for a state that has been read from `path`, given those in use until now.
///
/// A disk gets an image only if that image has, or is known to have had, the contents that it had
/// when the state was saved. So a state from somebody else can never take over a user's file.
/// Images that are not in `slots` are opened only if `may_open_images`.
DiskSlotArray slots_for_state(const SavedState& state, const Path& path, const DiskSlotArray& slots,
                              const media::VersionStore& versions, bool may_open_images);

} // namespace acolyte::session
