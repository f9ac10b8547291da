#pragma once

#include "acolyte/media/host.hpp"

#include <memory>
#include <optional>

struct gzFile_s;

namespace acolyte::media {

/// Reads a text file of any length in little memory. It may be gzipped, and is taken in every form
/// that `decode_text` knows; only UTF-16 is read whole. Errors give the cause.
class LineReader {
public:
    static constexpr std::size_t longest_line = mib;

    enum class Extent { whole, start };

    /// `limit` is for the unpacked file. Of its start there are 64 KiB, whatever the size.
    LineReader(const Path& path, std::size_t limit, Extent extent = Extent::whole);

    /// Without its line end, and good until the next call.
    std::optional<std::string_view> next();

private:
    bool read_more();

    std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
    std::size_t limit_;
    std::size_t total_ = 0;
    std::string buffer_;
    std::size_t start_ = 0;
};

} // namespace acolyte::media
