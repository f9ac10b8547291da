// Reads KryoFlux streams. A disk is a file for each track, named as in "track07.1.raw".
//
// The rest of Acolyte takes an image to be one run of bytes, so the host joins a disk's streams
// into a stream set. That form exists only in memory.
#pragma once

#include "media/flux/flux_source.hpp"

#include <optional>

namespace acolyte::media::flux {

struct StreamName {
    std::string prefix; ///< What comes before the numbers. The streams of one disk share it.
    int cylinder;
    int side;
};

/// Returns nothing unless the name ends as in "07.1.raw", in any letter case and with any ".gz".
std::optional<StreamName> parse_stream_name(std::string_view file_name);

/// Adds a track's stream to `set`, which starts empty.
void add_to_stream_set(Bytes& set, const StreamName& name, ByteView stream);

bool is_stream_set(ByteView bytes);
/// A stream that is cut short gives the flux that it has, with a warning.
FluxSource parse_stream_set(ByteView set);

} // namespace acolyte::media::flux
