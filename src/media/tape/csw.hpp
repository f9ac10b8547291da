// Plays "compressed square wave" recordings, as CSW files and as blocks of a TZX. They give the
// length of each pulse in samples, and may be packed with zlib.
#pragma once

#include "media/tape/tape_builder.hpp"

namespace acolyte::media {

/// Plays a file of version 1 or 2. Throws an Error if nothing in it plays.
void play_csw_file(ByteView file, TapeBuilder& builder);

/// Plays what follows a TZX block's length, without the pause. If the block is damaged or cut
/// short, it plays as much as it can and returns false.
bool play_csw_block(ByteView body, TapeBuilder& builder);

} // namespace acolyte::media
