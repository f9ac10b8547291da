#include "session/timeline.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::session {

/// Lets a recording that is played change the machine without ending its own playing.
class Timeline::RecordingTarget final : public replay::MachineOwner {
public:
    explicit RecordingTarget(Timeline& timeline) : timeline_(timeline) {}

    const machine::Machine& machine() const override { return timeline_.machine(); }
    void apply(const machine::Event& event) override { timeline_.apply_and_log(event); }

    void start(machine::Machine machine) override {
        timeline_.install_machine(std::move(machine));
        timeline_.on_change_(Change::machine_came_from_recording);
    }

private:
    Timeline& timeline_;
};

Timeline::Timeline(RunRecorder& recorder, OnChange on_change)
    : recorder_(recorder), on_change_(std::move(on_change)),
      machine_(machine::Machine::blank(spectrum::Model::zx48k, mgt::Interface::none)) {}

void Timeline::enter_present() {
    present_.reset();
    mode_ = playing_ && !playing_->player.finished() ? Mode::playing : Mode::live;
}

void Timeline::return_to_present() {
    if (mode_ == Mode::past)
        machine_ = std::move(present_.value());
    enter_present();
}

void Timeline::replace_machine(machine::Machine machine) {
    playing_.reset();
    install_machine(std::move(machine));
}

void Timeline::install_machine(machine::Machine machine) {
    recorder_.record([&](replay::Recorder& recorder) { recorder.finish(present()); });
    machine_ = std::move(machine);
    enter_present();
    recorder_.record([&](replay::Recorder& recorder) { recorder.start(machine_); });
    ++machine_number_;
    restart_history();
    on_change_(Change::machine_replaced);
}

void Timeline::apply(const machine::Event& event) {
    // A copy tries the event first, because a refused event must not cost the future.
    if (mode_ == Mode::past)
        machine::Machine(machine_).apply(event);
    drop_future();
    apply_and_log(event);
    take_over();
    if (std::holds_alternative<machine::Restore>(event))
        on_change_(Change::snapshot_restored);
}

void Timeline::apply_and_log(const machine::Event& event) {
    const machine::TimedEvent timed{machine_.apply(event), event};
    if (history_)
        history_->add_event(timed);
    recorder_.record([&](replay::Recorder& recorder) { recorder.add(timed, machine_); });
}

void Timeline::take_over() {
    drop_future();
    playing_.reset();
    enter_present();
}

bool Timeline::run_past(TStates time, machine::Hooks* hooks) {
    const bool finished = history_.value().run(machine_, std::min(time, present().now()), hooks);
    if (machine_.now() >= present().now())
        return_to_present();
    return finished;
}

bool Timeline::run_present(TStates time, machine::Hooks* hooks, machine::BoardWatcher* watcher) {
    if (mode_ == Mode::playing) {
        time = std::min(time, playing_->player.next_time());
        hooks = playing_->player.watch(machine_, hooks);
    }
    recorder_.record([&](replay::Recorder& recorder) { hooks = recorder.watch(machine_, hooks); });
    const bool finished = machine_.run_until(time, hooks, watcher);
    recorder_.record([](replay::Recorder& recorder) { recorder.flush(); });
    return finished;
}

void Timeline::end_frame() {
    if (history_)
        history_->add_frame(machine_);
}

void Timeline::keep_history() {
    if (!history_)
        history_.emplace(machine_);
}

void Timeline::restart_history() {
    drop_future();
    if (history_)
        history_.emplace(machine_);
}

void Timeline::go_to(TStates time) {
    keep_history();
    if (time >= present().now())
        return return_to_present();
    machine::Machine past = history_.value().at(time);
    // The first instruction after `time` may be the present itself.
    if (past.now() >= present().now())
        return return_to_present();
    if (std::exchange(mode_, Mode::past) != Mode::past)
        present_ = machine_;
    machine_ = std::move(past);
}

void Timeline::drop_future() {
    if (mode_ != Mode::past)
        return;
    on_change_(Change::about_to_drop_future);
    playing_.reset();
    enter_present();
    history_.value().forget_after(machine_.now());
    recorder_.record([&](replay::Recorder& recorder) { recorder.forget_after(machine_); });
    ++branches_;
    on_change_(Change::future_dropped);
}

void Timeline::start_recording(const Path& path, bool pack) {
    recorder_.open(path, pack);
    // A rewind to before the recording's start would leave nothing to go on recording from.
    restart_history();
    recorder_.record([&](replay::Recorder& recorder) { recorder.start(machine_); });
}

void Timeline::record_assertion(replay::Assertion assertion) {
    if (mode_ != Mode::past)
        recorder_.record([&](replay::Recorder& recorder) {
            recorder.add(machine_.now(), std::move(assertion));
        });
}

void Timeline::play(Session::Playing recording) {
    playing_ = std::make_unique<Session::Playing>(std::move(recording));
    follow_recording();
}

void Timeline::follow_recording() {
    RecordingTarget target(*this);
    try {
        playing_->player.catch_up(target, playing_->comparer);
    } catch (const Error&) {
        playing_.reset();
        if (mode_ != Mode::past)
            enter_present();
        throw;
    }
    return_to_present();
}

} // namespace acolyte::session
