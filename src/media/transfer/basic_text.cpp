#include "media/transfer/basic_text.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"

namespace acolyte::media {

Bytes program_from_text(ByteView file, std::vector<std::string>& /*remarks*/) {
    return filesystem::encode_program(decode_text(file));
}

} // namespace acolyte::media
