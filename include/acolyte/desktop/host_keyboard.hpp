// Turns presses on the host's keyboard into the Spectrum's keys, a frame at a time.
//
// A game gets keys as they are held, together and at once. BASIC's editor gets them one after
// another, as fast as its ROM can take them, so that no key is lost however fast somebody types.
#pragma once

#include "acolyte/machine/machine.hpp"

#include <deque>

namespace acolyte::desktop {

class HostKeyboard {
public:
    /// Tells the host's keys apart, so that a release finds its press.
    using Id = int;

    /// A key that stands for CAPS SHIFT or SYMBOL SHIFT.
    void press_shift(Id id, spectrum::Key shift);
    /// A key that the held shifts apply to.
    void press(Id id, spectrum::KeySet keys);
    /// A key that produced `character`: it brings the shift that the Spectrum needs, whichever the
    /// host needed. False if the Spectrum has no such character.
    bool press_character(Id id, char32_t character, bool sinclair_basic);
    void release(Id id);
    /// For when the window loses the keyboard.
    void release_all();

    /// The keys that are down during the frame that `machine` is about to run.
    spectrum::KeySet next_frame(const machine::Machine& machine);

private:
    enum class Kind { shift, key, character, release };

    struct Change {
        Id id;
        Kind kind;
        spectrum::KeySet keys{};
        int frames_held = 0;
    };

    bool try_to_apply(const Change& change, const machine::Machine& machine);
    bool let_go(const Change& key);

    std::deque<Change> waiting_;
    std::vector<Change> held_;
    spectrum::KeySet just_released_;
    int editor_frames_ = 0; ///< Counts down from the last sight of an editor.
};

} // namespace acolyte::desktop
