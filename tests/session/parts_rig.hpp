// The least that a part of a session needs around it, for testing that part without a Session.
#pragma once

#include "session/timeline.hpp"
#include "support/bare_machine.hpp"

namespace acolyte::test {

/// A timeline with a machine whose ROM is all NOPs.
struct PartsRig {
    explicit PartsRig(mgt::Interface interface = mgt::Interface::none) {
        timeline.replace_machine(BareMachine(spectrum::Model::zx48k, interface));
        changes.clear();
    }

    const machine::Machine& machine() const { return timeline.machine(); }
    TStates frames(u64 count) const { return machine().model().frame_length() * count; }

    /// Runs the present for so many frames.
    void run(u64 count) {
        for (u64 frame = 0; frame < count; ++frame) {
            timeline.run_present(frames(machine().frame() + 1), nullptr);
            timeline.end_frame();
        }
    }

    std::vector<std::string> notices;
    std::vector<session::Timeline::Change> changes;
    session::Session::Notify notify = [this](const std::string& text) { notices.push_back(text); };
    session::Options options;
    media::UserFiles files{notify};
    session::RunRecorder recorder{files, notify};
    session::Timeline timeline{recorder, [this](auto change) { changes.push_back(change); }};
};

} // namespace acolyte::test
