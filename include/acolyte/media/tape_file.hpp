// Reads TAP, TZX, PZX and CSW tape files, and adds blocks to TAP and TZX files.
#pragma once

#include "acolyte/media/file_kind.hpp"
#include "acolyte/spectrum/tape.hpp"

namespace acolyte::media {

/// Converts a tape file to pulses, following its loops, jumps and calls. A block that is cut short
/// plays as far as it goes. Throws an Error if the file is so damaged that nothing plays, or if the
/// pulses would take more than `file_limit` bytes.
spectrum::Tape decode_tape(ByteView bytes, Format format);

/// Works like the above, and adds a line to `remarks` for each thing that the user should know,
/// such as a damaged block. If a TZX offers a choice of parts, those that playing on would not
/// reach are added after the tape's end, so that the user can wind to any of them.
spectrum::Tape decode_tape(ByteView bytes, Format format, std::vector<std::string>& remarks);

/// Returns the bytes of each data block, including its flag and parity, in the file's order.
/// Blocks that the file holds only as a signal are left out.
std::vector<Bytes> tape_blocks(ByteView bytes, Format format);

/// Returns a TAP or TZX file with a block added; `file` may be empty. `block` is what the ROM
/// saves: a flag, the data and a parity byte.
Bytes append_tape_block(Bytes file, Format format, ByteView block);

} // namespace acolyte::media
