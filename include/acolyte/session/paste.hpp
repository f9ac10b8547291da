// Lines that wait their turn for the typist.
#pragma once

#include "acolyte/session/basic_status.hpp"

#include <deque>

namespace acolyte::session {

class Paste {
public:
    Paste() = default;
    /// Blank lines are left out. A character that cannot be typed is an Error that names its line.
    explicit Paste(std::string_view text);

    bool active() const { return !lines_.empty() || entered_; }
    /// False while a line runs on, which should not be hurried.
    bool busy() const { return active() && idle_frames_ < 100; }

    /// For each frame in which the typist is idle. A line that BASIC has not accepted is an Error,
    /// and ends the paste.
    std::optional<std::string> next_line(const machine::Machine& machine);

private:
    std::deque<std::string> lines_;
    std::optional<std::string> entered_;
    int idle_frames_ = 0;
    int editor_frames_ = 0;
};

} // namespace acolyte::session
