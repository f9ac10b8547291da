#include "session/run_control.hpp"

#include "acolyte/core/error.hpp"
#include "session/disk_operation.hpp"

#include <exception>
#include <utility>

namespace acolyte::session {
namespace {

constexpr std::chrono::milliseconds longest_burst{15};
constexpr std::chrono::milliseconds longest_catch_up{40};
/// After a longer hold-up, the machine carries on from there and does not rush to catch up.
constexpr std::chrono::milliseconds longest_lag{100};
constexpr int longest_disk_work_frames = 15'000;

/// Throws an Error that names a disk which is about to be saved while it is being written.
void report_half_written_disk(const Session& session) {
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive)
        if (const Path* path = session.disk_path(drive);
            path != nullptr && session.has_unsaved_changes(drive))
            throw Error(path->string() + ": the drive was still working after five more minutes, "
                                         "so the disk may be saved in the middle of an operation");
}

} // namespace

RunControl::RunControl(Session& session, std::function<void()> cancel,
                       std::function<Clock::time_point()> now)
    : session_(session), cancel_step_(std::move(cancel)), now_(std::move(now)),
      next_frame_(now_()) {}

void RunControl::cancel() {
    hurry_to_.reset();
    if (cancel_step_)
        cancel_step_();
}

void RunControl::pause() {
    paused_ = true;
    cancel();
}

void RunControl::resume() {
    if (std::exchange(paused_, false))
        skip_missed_frames();
}

void RunControl::hurry_to(TStates time) {
    hurry_to_ = time;
    resume();
}

bool RunControl::unthrottled() const {
    return !paused_ && (hurry_to_ || (fast_media && session_.loading()));
}

RunControl::Clock::time_point RunControl::next_frame_time() const {
    return unthrottled() ? now_() : next_frame_;
}

void RunControl::run_one_frame(const RunFrame& run_frame) {
    const bool stopped = !run_frame();
    const bool arrived =
        hurry_to_ && (!session_.repeating() || session_.machine().now() >= *hurry_to_);
    if (stopped || arrived)
        pause();
}

bool RunControl::run_due_frames(const RunFrame& run_frame) {
    if (paused_)
        return false;
    const Clock::time_point start = now_();
    if (unthrottled()) {
        while (unthrottled() && now_() < start + longest_burst)
            run_one_frame(run_frame);
        skip_missed_frames();
        return paused_;
    }
    const auto period = std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(
        1 / (speed * session_.machine().model().frames_per_second())));
    if (start - next_frame_ > longest_lag)
        next_frame_ = start;
    // A host that cannot keep up must still return in time to take its user's input.
    for (; !paused_ && next_frame_ <= start && now_() < start + longest_catch_up;
         next_frame_ += period)
        run_one_frame(run_frame);
    return paused_;
}

bool RunControl::finish_disk_work(const RunFrame& run_frame) {
    cancel();
    if (session_.in_the_past())
        session_.go_to(session_.present());
    const machine::Machine& machine = session_.machine();
    const TStates limit = machine.now() + machine.model().frame_length() * longest_disk_work_frames;
    while (is_in_disk_operation(machine) && !session_.repeating()) {
        if (machine.now() >= limit)
            return false;
        run_frame();
    }
    return true;
}

void RunControl::shut_down() {
    // A failure elsewhere, such as in the printer's file, must not keep the disks from being saved.
    std::exception_ptr failure;
    try {
        const auto run_frame = [this] {
            session_.run_frame();
            return true;
        };
        if (session_.options().write_back && !finish_disk_work(run_frame))
            report_half_written_disk(session_);
    } catch (const Error&) {
        failure = std::current_exception();
    }
    session_.stop_recording();
    session_.save_or_rescue_disks();
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace acolyte::session
