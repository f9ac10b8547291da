#include "runner.hpp"

#include <thread>

namespace acolyte::desktop {
namespace {

using namespace std::chrono_literals;

constexpr auto unthrottled_burst = 15ms;
/// After a longer hold-up, the machine carries on from there and does not rush to catch up.
constexpr auto most_lag = 100ms;
constexpr u64 longest_boot_frames = 500;
constexpr int rest_before_saving_frames = 50;
constexpr int longest_job_frames = 15'000;

} // namespace

bool Runner::drive_working() const {
    const auto& board = session_.machine().board();
    return board && board->controller().working();
}

bool Runner::unthrottled() const {
    const bool booting = session_.typing() != session::Typist::Stage::idle &&
                         session_.machine().frame() < longest_boot_frames;
    return fast_media && (booting || drive_working() || session_.machine().deck().playing() ||
                          session_.tape_recorder().recording());
}

void Runner::run_frame() {
    session_.set_keys(keyboard_.next_frame(session_.machine()));
    session_.run_frame();
    if (drive_working())
        frames_until_saving_ = rest_before_saving_frames;
    else if (frames_until_saving_ > 0 && --frames_until_saving_ == 0)
        session_.save_disks();
}

void Runner::advance() {
    if (unthrottled()) {
        speaker_.stop();
        const auto end = Clock::now() + unthrottled_burst;
        while (unthrottled() && Clock::now() < end)
            run_frame();
        next_frame_ = Clock::now();
        return;
    }
    const auto period = std::chrono::duration_cast<Clock::duration>(
        1.0s / session_.machine().model().frames_per_second());
    std::this_thread::sleep_until(next_frame_);
    const auto now = Clock::now();
    if (now - next_frame_ > most_lag)
        next_frame_ = now;
    for (; next_frame_ <= now; next_frame_ += period) {
        run_frame();
        speaker_.play(session_.machine(), stereo);
    }
}

void Runner::wait() {
    speaker_.stop();
    std::this_thread::sleep_for(unthrottled_burst);
    next_frame_ = Clock::now();
}

void Runner::finish() {
    speaker_.stop();
    for (int frame = 0; frame < longest_job_frames && drive_working(); ++frame)
        session_.run_frame();
    session_.save_disks();
}

} // namespace acolyte::desktop
