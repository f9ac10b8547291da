// Plays TZX's "generalised data" block. It has two streams of symbols, the pilot and the data. Each
// has an alphabet that gives every symbol's first edge and the lengths of its pulses.
#pragma once

#include "media/tape/tape_builder.hpp"

namespace acolyte::media {

/// Plays what follows the block's length, without the pause. If the block is damaged or cut short,
/// it plays as much as it can and returns false.
bool play_generalised_data(ByteView body, TapeBuilder& builder);

} // namespace acolyte::media
