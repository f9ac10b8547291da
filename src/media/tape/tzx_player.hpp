// Plays a TZX file. It follows the jumps, loops, calls and choices itself, and leaves the pulses of
// the common blocks to libspectrum, one block at a time.
#pragma once

#include "media/tape/tape_player.hpp"

namespace acolyte::media {

/// Throws an Error if the file has a fault and nothing in it plays.
void play_tzx(ByteView file, TapeExtent extent, TapeBuilder& builder);

} // namespace acolyte::media
