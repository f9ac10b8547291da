#include "desktop/shell/runner.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace acolyte::desktop {
namespace {

constexpr std::chrono::milliseconds idle_time{15};
constexpr std::chrono::milliseconds longest_wait{25};
constexpr u64 frames_per_rewind = 3;

} // namespace

void Runner::change_speed(int steps) {
    const auto index = std::ranges::find(speeds, speed) - speeds.begin() + steps;
    speed = speeds[std::clamp<std::ptrdiff_t>(index, 0, speeds.size() - 1)];
}

void Runner::feed_controls() {
    const spectrum::KeySet keys = keyboard_.next_frame(session_.machine());
    const bool keys_changed = std::exchange(last_keys_, keys) != keys;
    // The history, or a recording, goes on playing until somebody touches the controls.
    if (session_.repeating() && keys.empty() && joysticks_.switches(0) == 0 &&
        joysticks_.switches(1) == 0)
        return;
    // The console's command may be holding keys of its own.
    if (keys_changed || !control_.command_running())
        session_.set_keys(keys);
    for (std::size_t number = 0; number < spectrum::joystick::count; ++number)
        session_.set_joystick(number, joysticks_.switches(number));
}

std::optional<debug::Stop> Runner::advance() {
    run_control_.speed = (fast_forwarding ? fast_forward_speed : speed) / 100.0;
    const bool audible = !run_control_.unthrottled() && !fast_forwarding;
    if (!audible)
        speaker_.stop();
    SoundStream& stream = speaker_.stream();
    stream.set_stereo(stereo);
    stream.set_speed(run_control_.speed);
    stream.set_volume(preferences_.mute ? 0 : static_cast<float>(preferences_.volume) / 100);
    // At a low speed the window is still redrawn between frames.
    std::this_thread::sleep_until(
        std::min(run_control_.next_frame_time(), std::chrono::steady_clock::now() + longest_wait));
    std::optional<debug::Stop> stop;
    const bool paused = run_control_.run_due_frames([&] {
        feed_controls();
        stop = control_.run_frame();
        if (audible && !stop)
            speaker_.play(session_.machine());
        return !stop;
    });
    return paused ? std::optional(stop.value_or(debug::Stop{})) : std::nullopt;
}

void Runner::idle() {
    speaker_.stop();
    std::this_thread::sleep_for(idle_time);
    run_control_.skip_missed_frames();
}

void Runner::rewind() {
    const machine::Machine& machine = session_.machine();
    control_.cancel_command();
    control_.debugger().go_to(machine.model().frame_length() *
                              (machine.frame() - std::min(machine.frame(), frames_per_rewind)));
    idle();
}

void Runner::search() {
    speaker_.stop();
    control_.search();
}

void Runner::finish_disk_work() {
    speaker_.stop();
    run_control_.finish_disk_work([&] { return !control_.debugger().run_frame(); });
}

void Runner::shut_down() {
    speaker_.stop();
    run_control_.shut_down();
}

} // namespace acolyte::desktop
