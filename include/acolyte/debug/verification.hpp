// Replays a recording without a window and judges it, as `acolyte replay` does.
//
// The `replay` module plays a recording and compares hashes. This part adds what needs the
// debugger: it evaluates the recording's assertions, and names the commands at which runs diverge.
#pragma once

#include "acolyte/replay/comparer.hpp"

#include <functional>

namespace acolyte::media {
class UserFiles;
} // namespace acolyte::media

namespace acolyte::debug {

/// The outcome of replaying one recording.
struct Verdict {
    /// How many frames were played.
    u64 frames = 0;
    /// Lines that explain the failure, starting with a summary. There are none if the run passed.
    std::vector<std::string> failure;
    /// The number and the picture of the frame that failed, if one did.
    std::optional<std::pair<u64, spectrum::Picture>> picture;
    /// Whether `bless` changed the recording's file.
    bool rewritten = false;
};

/// This is called every few hundred frames with the number of frames played and the total.
using Progress = std::function<void(u64, u64)>;

/// Replays a recording, and checks its checkpoints, commands and assertions. No file is written.
/// Throws an Error if the recording is damaged, or if a ROM, disk or tape that it needs is missing.
Verdict verify(const media::Path& recording, const replay::Sources& sources,
               const Progress& progress = {});
/// Replays a recording, and rewrites its checkpoints and commands to match the new run. Every other
/// line is kept. The file is left alone if an assertion fails or if nothing would change.
Verdict bless(const media::Path& recording, const replay::Sources& sources,
              const Progress& progress = {});
/// Works like `bless`, through the program's own door to the user's files.
Verdict bless_through(const media::UserFiles& files, const media::Path& recording,
                      const replay::Sources& sources, const Progress& progress = {});

/// Returns true if the assertion is true of the machine. An expression may use the built-in
/// symbols; any other name is an Error, because a replay loads no symbol files.
bool holds(const replay::Assertion& assertion, const machine::Machine& machine);

/// Returns one line that gives the frame, the recording's line and the parts that differ.
std::string describe(const replay::Difference& difference);

} // namespace acolyte::debug
