// The file to which a Recorder writes.
#pragma once

#include "acolyte/core/time.hpp"
#include "host/user_files.hpp"

namespace acolyte::replay {

/// Each flush finishes with the `end` line, which the next flush overwrites. A crash therefore
/// leaves a valid recording, and a recording without that line is known to have been cut short.
class RecordingFile {
public:
    RecordingFile(media::Path path, const media::UserFiles& files);

    const media::Path& path() const { return path_; }
    void add(std::string_view lines) { unwritten_ += lines; }
    void flush();
    /// Removes the lines that are later than `time`, but keeps packed data.
    void cut_after(TStates time);
    void close();

private:
    /// Writes `lines` and the `end` line after what the file has already.
    void write_with_end(const std::string& lines);
    /// Returns the open file. It is an Error if it has been closed, or has failed.
    const media::OutputFile& file() const;

    media::Path path_;
    std::unique_ptr<media::OutputFile> file_;
    std::size_t size_ = 0; ///< The size of the file without its `end` line.
    std::string unwritten_;
};

} // namespace acolyte::replay
