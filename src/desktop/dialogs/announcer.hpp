// A line of news, such as "Saved", that shows for a few seconds and needs no answer.
#pragma once

#include <string>
#include <utility>

namespace acolyte::desktop {

/// Times are in seconds, on any steady clock.
class Announcer {
public:
    static constexpr double seconds_shown = 4;

    /// Replaces any line that is still showing.
    void announce(std::string line, double now) {
        line_ = std::move(line);
        shown_until_ = now + seconds_shown;
    }
    /// Returns the line to show, or an empty string if its time is over.
    std::string line_at(double now) const { return now < shown_until_ ? line_ : std::string(); }

private:
    std::string line_;
    double shown_until_ = 0;
};

} // namespace acolyte::desktop
