#pragma once

#include "acolyte/desktop/host_keyboard.hpp"
#include "acolyte/session/session.hpp"
#include "speaker.hpp"

#include <chrono>

namespace acolyte::desktop {

/// Runs a session by the host's clock: at the model's own frame rate, or flat out while a drive
/// or a tape works. It saves changed disks when the drives have come to rest.
class Runner {
public:
    Runner(session::Session& session, HostKeyboard& keyboard)
        : session_(session), keyboard_(keyboard) {}

    bool fast_media = true;
    sound::Stereo stereo = sound::Stereo::mono;

    bool unthrottled() const;
    /// Runs what is due, or waits until something is. It returns in time to redraw the window.
    void advance();
    /// Lets as much time pass, in silence, without running.
    void wait();
    /// Lets a SAVE that is under way come to its end, and saves the disks.
    void finish();

private:
    using Clock = std::chrono::steady_clock;

    bool drive_working() const;
    void run_frame();

    session::Session& session_;
    HostKeyboard& keyboard_;
    Speaker speaker_;
    Clock::time_point next_frame_ = Clock::now();
    int frames_until_saving_ = 0;
};

} // namespace acolyte::desktop
