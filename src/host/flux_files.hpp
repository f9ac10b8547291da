// Finds and reads the flux files on the host. A KryoFlux disk is many files, which are read as one.
#pragma once

#include "acolyte/media/archive.hpp"
#include "acolyte/media/host.hpp"

namespace acolyte::media {

/// Returns true if the file has the name of a KryoFlux stream, such as "track07.1.raw".
bool is_stream_name(const Path& path);

/// Returns the first stream of each disk directly in a folder. Any other path gives none.
std::vector<Path> first_streams_in(const Path& folder);

/// Reads a stream and the others of its disk, as a stream set. Their sizes are checked first.
Unpacked read_stream_set(const Path& stream);

/// Returns true if a zip lists an SCP file or a KryoFlux stream. Nothing is unpacked.
bool zip_lists_flux(ByteView zip);

/// Returns a name, without an extension, for the disk in the streams at `path`. That is their
/// prefix, or if it is the usual "track", the name of their zip or folder.
std::string name_for_streams(const Path& path);

} // namespace acolyte::media
