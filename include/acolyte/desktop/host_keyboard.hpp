// Turns presses on the host's keyboard into the Spectrum's keys, a frame at a time.
//
// A game gets keys as they are held, together and at once. BASIC's editor gets them one after
// another, as fast as its ROM can take them, so that no key is lost however fast somebody types.
// If a key comes while the editor is busy, a look ahead tells whether the editor is coming back or
// has started a program.
#pragma once

#include "acolyte/machine/machine.hpp"

#include <deque>

namespace acolyte::desktop {

class HostKeyboard {
public:
    /// Identifies one of the host's keys, so that a release can be matched with its press.
    using Id = int;

    /// Presses a key that stands for CAPS SHIFT or SYMBOL SHIFT.
    void press_shift(Id id, spectrum::Key shift);
    /// Presses `keys` together with any shifts that are held.
    void press(Id id, spectrum::KeySet keys);
    /// Presses the keys that type `character`, with the shift that the Spectrum needs, whichever
    /// the host needed. Returns false if the Spectrum has no such character. `sinclair_basic` says
    /// that characters such as "[" need extended mode, which they do not in OpenSE.
    bool press_character(Id id, char32_t character, bool sinclair_basic);
    void release(Id id);
    /// Releases every key and forgets the pending presses, as when a dialog takes the keyboard.
    void release_all();

    /// Returns the keys that are down during the frame that `machine` is about to run.
    spectrum::KeySet next_frame(const machine::Machine& machine);

private:
    enum class Kind { shift, key, character, release };

    /// A press or a release.
    struct Change {
        Id id;
        Kind kind;
        spectrum::KeySet keys{};
        int frames_held = 0;
    };

    /// Decides whether keys go to an editor or to a program.
    void follow_editor(const machine::Machine& machine);
    // These return false if it is too soon, and must then be tried again in the next frame.
    bool try_to_apply(const Change& change, const machine::Machine& machine);
    bool try_to_release(const Change& key);

    std::deque<Change> pending_;
    std::vector<Change> held_;
    spectrum::KeySet just_released_;
    bool typing_ = false; ///< True from when an editor waits until a program is found to run.
    bool editor_waiting_ = false;
    int frames_until_editor_ = 0; ///< What is left of the last look ahead.
};

} // namespace acolyte::desktop
