// Converts between a disk's files and files on tape, which the ROM saves as a header block followed
// by a data block.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "media/tape/tape_builder.hpp"

namespace acolyte::media {

/// Returns a TAP file that holds this one file. A type that tapes do not have is saved as "Bytes".
Bytes to_tap(const filesystem::File& file, ByteView contents);

/// Returns the files in a tape's blocks. A block with no header becomes a CODE file. That adds a
/// line to `remarks`, and so does each block that is left out.
std::vector<filesystem::NewFile> files_in_blocks(const std::vector<TapeData>& blocks,
                                                 std::vector<std::string>& remarks);

} // namespace acolyte::media
