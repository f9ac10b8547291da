// Runs the machine for the window. `session::RunControl` decides when a frame is due; this class
// sleeps until then, feeds the keys and joysticks to each frame, and plays its sound.
#pragma once

#include "acolyte/desktop/host_keyboard.hpp"
#include "acolyte/desktop/joysticks.hpp"
#include "desktop/debugger/debug_control.hpp"
#include "desktop/shell/speaker.hpp"

#include <array>
#include <optional>

namespace acolyte::desktop {

class Runner {
public:
    /// The speeds that the user can choose, as percentages of the real machine's.
    static constexpr std::array speeds{25, 50, 75, 100, 150, 200, 400};
    static constexpr int fast_forward_speed = 800;

    Runner(DebugControl& control, const Preferences& preferences, HostKeyboard& keyboard,
           const Joysticks& joysticks)
        : control_(control), session_(control.session()), run_control_(control.run_control()),
          preferences_(preferences), keyboard_(keyboard), joysticks_(joysticks) {}

    sound::Stereo stereo = sound::Stereo::mono;
    int speed = 100;
    // These two are true while their keys are held.
    bool fast_forwarding = false;
    bool rewinding = false;

    /// Goes to the next of `speeds` above the present one for 1, or below it for -1.
    void change_speed(int steps);

    // The main loop calls one of these four for each frame that it draws.

    /// Waits until a frame is due, and runs those that are. Returns a Stop if the run has paused.
    std::optional<debug::Stop> advance();
    /// Waits about as long, in silence, without running the machine.
    void idle();
    /// Takes the machine a few frames back in its history, and then idles.
    void rewind();
    /// Goes on with the console's search, in silence.
    void search();

    /// Returns to the present, and lets a disk operation such as a SAVE come to its end.
    void finish_disk_work();
    /// Finishes the disks' work and saves them. After an Error it can be called again.
    void shut_down();

private:
    void feed_controls();

    DebugControl& control_;
    session::Session& session_;
    session::RunControl& run_control_;
    const Preferences& preferences_;
    HostKeyboard& keyboard_;
    const Joysticks& joysticks_;
    Speaker speaker_;
    spectrum::KeySet last_keys_; ///< The host's keys in the frame before.
};

} // namespace acolyte::desktop
