// Wraps libspectrum's C interface, with owners for its objects and Errors for its failures. Only
// the files in this folder include it; other code uses codecs.hpp.
#pragma once

#include "media/libspectrum/codecs.hpp"

#include <libspectrum.h>
#include <memory>

namespace acolyte::media::libspectrum {

template <class Object>
using Owned = std::unique_ptr<Object, libspectrum_error (*)(Object*)>;

/// Each of these starts the library if need be, and resets the count of memory that it has taken.
Owned<libspectrum_snap> new_snap();
Owned<libspectrum_tape> new_tape();
Owned<libspectrum_rzx> new_rzx();

/// If `result` is a failure, throws an Error made of `what` and the library's own message.
void check_result(libspectrum_error result, const std::string& what);

libspectrum_id_t id_of(Format format);

/// Returns a copy that the library can own and free.
libspectrum_byte* copy_to_library(ByteView bytes);
/// Copies and frees a buffer that the library made.
Bytes take_from_library(libspectrum_byte* buffer, std::size_t length);

/// Converts the library's snapshot, which may come from a snapshot file or an RZX file.
SnapshotFile from_snap(libspectrum_snap* snap);

} // namespace acolyte::media::libspectrum
