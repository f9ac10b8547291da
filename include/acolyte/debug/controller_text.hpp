// The WD1772 and the track under its head, in words.
#pragma once

#include "acolyte/filesystem/volume.hpp"
#include "acolyte/floppy/wd1772.hpp"

#include <string>

namespace acolyte::debug {

/// "restore", "read-sector", "force-interrupt" and so on.
std::string_view controller_command_name(u8 command);
/// The name and the flags.
std::string describe_controller_command(u8 command);
/// The names of the bits that are set.
std::string describe_controller_status(const floppy::Wd1772& controller);

/// The sector that `command`, just written, reads or writes: by where the head is, as the DOS
/// numbers tracks.
std::optional<filesystem::Place> sector_of_command(u8 command, const floppy::Wd1772& controller);

/// Where a sector lies on a track, in bytes from the index hole.
struct SectorSpan {
    u8 number;
    std::size_t id;
    std::size_t data = 0;
    std::size_t size = 0; ///< 0 if it has no data field.
};

std::vector<SectorSpan> sector_spans(const floppy::Track& track);

} // namespace acolyte::debug
