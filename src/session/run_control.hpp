// Decides when a session runs. Every front end paces, pauses, cancels and shuts down through it.
//
// RunControl never sleeps, because each front end has its own way to wait for input:
//
//     while (!quitting) {
//         wait_for_input_until(control.next_frame_time());
//         control.run_due_frames([&] { return !debugger.run_frame(); });
//     }
//     control.shut_down();
#pragma once

#include "acolyte/session/session.hpp"

#include <chrono>
#include <functional>
#include <optional>

namespace acolyte::session {

class RunControl {
public:
    using Clock = std::chrono::steady_clock;
    /// Runs the session to the end of a frame. Returns false if a debugger stopped it first.
    using RunFrame = std::function<bool()>;

    /// `cancel` makes a debugger give up the step that it is running towards. Tests pass a clock
    /// of their own as `now`.
    explicit RunControl(Session& session, std::function<void()> cancel = {},
                        std::function<Clock::time_point()> now = Clock::now);

    /// If true, the machine runs flat out while it boots or a drive or a tape works.
    bool fast_media = true;
    /// How many times as fast as the real machine it runs otherwise. It must be above 0.
    double speed = 1;

    bool paused() const { return paused_; }
    /// Stops running, and cancels both `hurry_to` and the debugger's step.
    void pause();
    void resume();
    /// Plays the history or a recording flat out, and pauses at `time` or at its end.
    void hurry_to(TStates time);
    /// Returns true while frames run as fast as the host allows.
    bool unthrottled() const;

    /// Returns when `run_due_frames` will next have work. It has none while paused.
    Clock::time_point next_frame_time() const;
    /// Runs the frames that are due at the model's own rate, or a burst of them when unthrottled.
    /// It returns soon enough for a window to redraw. Returns true if the run has just paused.
    bool run_due_frames(const RunFrame& run_frame);
    /// Forgets the frames that fell due while the front end held the machine still.
    void skip_missed_frames() { next_frame_ = now_(); }

    /// Returns to the present and lets a disk operation, such as a SAVE, come to its end. It runs
    /// through breakpoints. After five minutes of the machine's time it gives up, and returns
    /// false.
    bool finish_disk_work(const RunFrame& run_frame);
    /// Ends the recording and saves the disks, after `finish_disk_work` if they go back to their
    /// files. It is an Error if a disk had to be saved in the middle of an operation, or could not
    /// be saved. After an Error the session is still usable, so the user can try again.
    void shut_down();

private:
    void cancel();
    /// Runs one frame, and pauses if that ends the run.
    void run_one_frame(const RunFrame& run_frame);

    Session& session_;
    std::function<void()> cancel_step_;
    std::function<Clock::time_point()> now_;
    Clock::time_point next_frame_;
    std::optional<TStates> hurry_to_;
    bool paused_ = false;
};

} // namespace acolyte::session
