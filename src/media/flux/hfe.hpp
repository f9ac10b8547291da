// Reads and writes HFE, the format of the HxC floppy emulator and of a Gotek.
//
// A file has the bit cells of one turn of each track. Version 3 puts opcodes among the cells, for
// the index, changes of rate and weak bits. New files are version 1, which every firmware plays.
#pragma once

#include "acolyte/floppy/disk.hpp"
#include "media/flux/flux_source.hpp"

namespace acolyte::media::flux {

bool is_hfe(ByteView file);

/// A file that is cut short gives the tracks that it has, with a warning.
FluxSource parse_hfe(ByteView file);

/// Returns a new file. Throws an Error if a track would not read back.
Bytes encode_hfe(const floppy::Disk& disk);

/// Returns `file`, which decodes as `before`, changed to hold `after`. Only the tracks that differ
/// are touched. Throws an Error if one of them has no room, or would lose what bytes cannot say.
Bytes update_hfe(ByteView file, const floppy::Disk& before, const floppy::Disk& after);

} // namespace acolyte::media::flux
