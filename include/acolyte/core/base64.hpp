#pragma once

#include "acolyte/core/bytes.hpp"

#include <string>

namespace acolyte {

std::string to_base64(ByteView bytes);
/// Any character that is not base64 is an Error.
Bytes from_base64(std::string_view text);

} // namespace acolyte
