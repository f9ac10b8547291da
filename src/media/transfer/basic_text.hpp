// Turns a text file that somebody has written into a BASIC program.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte::media {

/// Returns the program's bytes, and adds to `remarks` what the user should know about it.
Bytes program_from_text(ByteView file, std::vector<std::string>& remarks);

} // namespace acolyte::media
