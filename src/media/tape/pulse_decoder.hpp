// Finds the blocks of bytes in a tape's pulses, without running a loader.
//
// It knows the ROM's encoding at any speed: a pilot tone, two short sync pulses, and then two equal
// pulses for each bit, which are longer for a 1 than for a 0 but shorter than the pilot's.
#pragma once

#include "media/tape/tape_builder.hpp"

namespace acolyte::media {

/// Returns the tape's blocks in order, good or bad. Where the file holds a block as bytes, those
/// are taken, whatever its timing. A signal in another encoding adds a line to `remarks`.
std::vector<TapeData> decode_pulses(const PlayedTape& played, std::vector<std::string>& remarks);

} // namespace acolyte::media
