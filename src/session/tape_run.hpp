// Loads a tape on a machine of its own, as a user would: it types LOAD "", lets the automatic deck
// play, and presses keys if the program waits for one before it loads the rest.
#pragma once

#include "acolyte/media/firmware.hpp"

namespace acolyte::session {

struct TapeRun {
    /// The better outcomes come later.
    enum class Outcome {
        failed,
        in_editor, ///< A BASIC program has loaded, and has ended or has not started.
        running,
    };

    /// The machine some seconds after the loading has ended.
    machine::Machine machine;
    Outcome outcome = Outcome::failed;
    /// Says why the run failed. For a program that runs, it says why the rest did not load, if keys
    /// made it try.
    std::string failure{};
    std::vector<std::string> keys{}; ///< The keys that were pressed to make the program go on.
    /// True if a program on a 48K has tried to page the 128K's memory in.
    bool tried_paging = false;
    /// True if it has also stored something there, and so has written over itself.
    bool needs_paging = false;

    /// Returns true if the deck has stopped with a signal still to come.
    bool has_tape_left() const;
};

/// Switches a machine on, types `lines`, of which the last starts the loading, and runs until the
/// loading has ended. The tape starts at `first_pulse`.
TapeRun run_tape(const media::Firmware& firmware, const std::shared_ptr<const spectrum::Tape>& tape,
                 u32 first_pulse, const std::vector<std::string>& lines);

} // namespace acolyte::session
