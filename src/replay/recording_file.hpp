#pragma once

#include "acolyte/core/time.hpp"
#include "acolyte/media/host.hpp"

#include <fstream>

namespace acolyte::replay {

/// A recording that is being written. Each write ends with the `end` line, which the next one
/// overwrites: so a crash leaves a whole recording, and one without that line has been cut short.
class RecordingFile {
public:
    explicit RecordingFile(media::Path path);

    const media::Path& path() const { return path_; }
    void add(std::string_view lines) { waiting_ += lines; }
    void flush();
    /// Takes back the last lines, as far as they are later than `time`. Packed data stays.
    void cut_after(TStates time);
    void close();

private:
    void check();

    media::Path path_;
    std::fstream stream_;
    std::size_t size_ = 0; ///< Without the last line.
    std::string waiting_;
};

} // namespace acolyte::replay
