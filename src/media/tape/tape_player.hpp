// The parts of tape_file.cpp that only the library uses.
#pragma once

#include "acolyte/media/file_kind.hpp"
#include "media/tape/tape_builder.hpp"

namespace acolyte::media {

/// Says what is added after a TZX's end, out of the blocks that playing it passes over.
enum class TapeExtent { as_it_plays, every_choice, every_block };

PlayedTape play_tape_file(ByteView bytes, Format format, TapeExtent extent);

/// Returns every block of bytes on a tape, good or bad, whether the file holds it as bytes or as a
/// signal. Anything else that is on the tape adds a line to `remarks`.
std::vector<TapeData> data_on_tape(ByteView bytes, Format format,
                                   std::vector<std::string>& remarks);

} // namespace acolyte::media
