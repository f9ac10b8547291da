// What Acolyte asks of libspectrum: reading and writing tape, snapshot and RZX files.
//
// The rest of the code reaches the library only through this header, which has none of its types.
// A build without libspectrum replaces this folder's source files with one that defines these
// functions. Each throws an Error for a file that is damaged or too large.
#pragma once

#include "acolyte/media/snapshot_file.hpp"
#include "media/tape/tape_builder.hpp"

#include <vector>

namespace acolyte::media::libspectrum {

/// Plays a TAP or PZX file to its end.
void play_tape(ByteView file, Format format, TapeBuilder& builder);
/// Plays one block of a TZX file, which starts with its ID. It must not be one that jumps.
void play_tzx_block(ByteView block, TapeBuilder& builder);

/// Returns the bytes of each data block, in the file's order.
std::vector<Bytes> read_tape_data(ByteView file, Format format);

/// Throws an Error if the file is compressed. The library would unpack it whatever format it is
/// told to expect, and it never returns from a bzip2 file that is cut short.
void refuse_if_packed(ByteView bytes);

/// Returns a whole TAP or TZX file that holds one block at the ROM's speed.
Bytes write_tape(ByteView block, Format format);

SnapshotFile read_snapshot(ByteView file, Format format);
/// The caller has made sure that the format can hold the snapshot.
Bytes write_snapshot(const SnapshotFile& file, Format format);

std::vector<RzxPart> read_rzx(ByteView file);

} // namespace acolyte::media::libspectrum
