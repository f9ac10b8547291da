#pragma once

#include "acolyte/media/line_reader.hpp"
#include "acolyte/replay/entry.hpp"

namespace acolyte::replay {

/// By its first line. False for anything that cannot be read twice.
bool is_recording(const media::Path& path);

struct Line {
    /// Part of something that the recording carries.
    struct Packed {
        std::string name; ///< On the first line only.
        Bytes data;
    };

    u64 number = 0;
    std::string text;
    /// Nothing for the first line, the last, a comment and a blank one.
    std::variant<std::monostate, Entry, Packed> content;
};

/// Takes a recording a line at a time. Every Error starts with the file's name and a line number.
class Reader {
public:
    explicit Reader(const media::Path& path);

    /// Empty after the last.
    std::optional<Line> next();
    /// The file's name and a line number, for a message.
    std::string place(u64 line) const;

private:
    void interpret(Line& line);

    std::string name_;
    media::LineReader lines_;
    u64 number_ = 0;
    bool begun_ = false;
    bool ended_ = false;
    std::optional<TStates> time_;
    std::optional<PartHashes> previous_;
};

} // namespace acolyte::replay
