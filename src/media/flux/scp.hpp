// Reads the SuperCard Pro's format, which is also what a Greaseweazle records.
//
// A header and a table of offsets lead to the tracks. Each track lists its turns, and each turn is
// a series of big-endian counts of the clock ticks between flux changes.
#pragma once

#include "media/flux/flux_source.hpp"

namespace acolyte::media::flux {

bool is_scp(ByteView file);

/// Damaged tracks are left out with a warning. A file with no usable track is an Error. The file's
/// checksum is ignored, since each sector has a CRC of its own.
FluxSource parse_scp(ByteView file);

} // namespace acolyte::media::flux
