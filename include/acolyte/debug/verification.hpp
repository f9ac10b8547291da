// Replaying a recording with no window, and saying in words how it went.
#pragma once

#include "acolyte/replay/comparer.hpp"

#include <functional>

namespace acolyte::debug {

struct Verdict {
    u64 frames = 0;
    /// Empty if all is as recorded. Otherwise the first line says most.
    std::vector<std::string> failure;
    /// Of the frame that failed.
    std::optional<std::pair<u64, spectrum::Picture>> picture;
    bool rewritten = false;
};

/// Told now and then how many frames have been played, and of how many.
using Progress = std::function<void(u64, u64)>;

/// Damage, and whatever is missing, are Errors. No file is written.
Verdict verify(const media::Path& recording, const replay::Sources& sources,
               const Progress& progress = {});
/// Rewrites the checkpoints and commands and keeps every other line, unless an assertion fails.
Verdict bless(const media::Path& recording, const replay::Sources& sources,
              const Progress& progress = {});

/// An expression may name system variables and the DOS's labels.
bool holds(const replay::Assertion& assertion, const machine::Machine& machine);

/// One line.
std::string describe(const replay::Difference& difference);

} // namespace acolyte::debug
