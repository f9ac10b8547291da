// TAP, TZX, PZX and CSW files, through libspectrum.
#pragma once

#include "acolyte/media/file_kind.hpp"
#include "acolyte/spectrum/tape.hpp"

namespace acolyte::media {

/// Loops and jumps are played out. Damage, and pulses beyond `file_limit`, are Errors.
spectrum::Tape decode_tape(ByteView bytes, Format format);

/// The bytes of each block that has any, with flag and parity, in the file's order.
std::vector<Bytes> tape_blocks(ByteView bytes, Format format);

/// A TAP or TZX file with a block added, as the ROM saves it: flag, data and parity.
Bytes append_tape_block(Bytes file, Format format, ByteView block);

} // namespace acolyte::media
