// Says which byte of a disk the Z80 took from the disk controller, whichever DOS or loader ran.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/machine/machine.hpp"

#include <optional>
#include <string>

namespace acolyte::debug {

struct DiskSource {
    u8 drive = 0; ///< Drives are numbered from 0.
    filesystem::Place place{};
    std::size_t offset = 0; ///< This counts from the start of the sector's data.
    /// Says what the byte is to the file system, as in `byte 12 of "game"`. It may be empty.
    std::string meaning{};

    /// Returns a text such as `drive 1, track 4, sector 1, offset 21 (byte 12 of "game")`.
    std::string text() const;
};

/// Returns the source of the byte that an IN gave, or nothing if that was not a sector's data.
/// `machine` is at the start of the IN's instruction.
std::optional<DiskSource> disk_source_of(const machine::Access& in,
                                         const machine::Machine& machine);

} // namespace acolyte::debug
