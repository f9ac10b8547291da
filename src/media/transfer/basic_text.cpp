#include "media/transfer/basic_text.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"

namespace acolyte::media {

filesystem::NewFile basic_file_from_text(std::string name, ByteView text,
                                         std::vector<std::string>& remarks) {
    filesystem::ParsedListing listing = filesystem::parse_listing(decode_text(text));
    auto file = filesystem::NewFile::basic(std::move(name), std::move(listing.contents));
    file.header.program_length = static_cast<u16>(listing.program_length);
    remarks.insert(remarks.end(), listing.remarks.begin(), listing.remarks.end());
    return file;
}

} // namespace acolyte::media
