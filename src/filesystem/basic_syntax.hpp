// Finds the lines that the editor of Sinclair BASIC would not accept.
//
// Disk, Microdrive, RAM disk and +3 statements differ from one DOS to the next, so of those only
// the quotes and brackets are checked. Nor is a line judged that holds machine code.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>
#include <string>

namespace acolyte::filesystem {

/// Says what is wrong with the bytes between a line's header and its ENTER, if anything is.
std::optional<std::string> syntax_fault(ByteView line);

} // namespace acolyte::filesystem
