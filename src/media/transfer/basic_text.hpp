// Turns a text file that somebody has written into a BASIC program.
#pragma once

#include "acolyte/filesystem/directory.hpp"

#include <string>

namespace acolyte::media {

/// Returns the program and its variables as a file, and adds to `remarks` what the user should know
/// about it.
filesystem::NewFile basic_file_from_text(std::string name, ByteView text,
                                         std::vector<std::string>& remarks);

} // namespace acolyte::media
