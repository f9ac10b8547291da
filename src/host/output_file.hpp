// A host file that stays open while it is written piece by piece, such as a recording or a trace.
// Only `UserFiles::open` makes one. An Error gives the cause, and the caller adds the file's name.
#pragma once

#include "acolyte/media/host.hpp"

namespace acolyte::media {

class OutputFile {
public:
    enum class Mode {
        append,    ///< The file keeps its contents, and only `append` may be used.
        overwrite, ///< The file is emptied, and only `append` may be used.
        rewrite,   ///< The file is emptied, and any part of it may then be written or read.
    };

    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void append(ByteView contents) const;
    void write_at(std::size_t offset, ByteView contents) const;
    /// Returns `count` bytes. It is an Error if the file ends before them.
    Bytes read_at(std::size_t offset, std::size_t count) const;
    void cut_to(std::size_t size) const;

private:
    friend class UserFiles;

    OutputFile(const Path& path, Mode mode);

    int handle_ = -1;
};

} // namespace acolyte::media
