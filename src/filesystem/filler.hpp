// Greaseweazle's filler: the text "-=[BAD SECTOR]=-", repeated, which it writes in place of a
// sector that it could not read. It is the only way in which a plain image can record such a
// sector.
#pragma once

#include "acolyte/filesystem/volume.hpp"

namespace acolyte::filesystem {

constexpr std::string_view filler_text = "-=[BAD SECTOR]=-";

/// Returns true if the sector holds filler from end to end.
bool is_filler(ByteView sector);
/// Replaces a sector's bytes with filler, and marks it as not readable.
void write_filler(Volume& volume, Place place);
/// Marks each sector that holds filler as not readable.
void mark_filler_unreadable(Volume& volume);

} // namespace acolyte::filesystem
