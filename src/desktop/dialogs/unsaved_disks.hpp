// Asks the user about a disk's unsaved changes before an action that would drop them.
#pragma once

#include "acolyte/session/session.hpp"
#include "desktop/dialogs/prompter.hpp"

#include <bitset>

namespace acolyte::desktop {

/// The drives whose disks an action would take out.
using DriveSet = std::bitset<floppy::DriveCable::drive_count>;

constexpr DriveSet both_drives{0b11};

inline DriveSet only_drive(std::size_t drive) {
    return DriveSet().set(drive);
}

/// Lets a disk operation finish, saves the disks, and calls `action`. If a disk in `drives` is
/// still unsaved, it first asks whether to save that disk as a new image or to discard its changes.
/// So `action` may be called in a later frame or never, and must not refer to local variables.
void after_saving_disks(session::Session& session, Prompter& prompter, DriveSet drives,
                        const std::function<void()>& action);

/// Asks for a name, saves a drive's disk as that image, and then calls `then` if it is given.
void ask_to_save_disk_as(session::Session& session, Prompter& prompter, std::size_t drive,
                         const std::function<void()>& then = {});

} // namespace acolyte::desktop
