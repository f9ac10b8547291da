// Running and events, in the present and in the past.
#include "acolyte/session/session.hpp"

#include <utility>

namespace acolyte::session {

void Session::keep_history() {
    if (!history_)
        history_.emplace(machine());
}

void Session::restart_history() {
    leave_future();
    if (history_)
        history_.emplace(machine());
}

void Session::replace_machine(SavedState state) {
    state_ = std::move(state);
    present_.reset();
    recorder_ = {};
    ++machine_number_;
    restart_history();
}

void Session::go_to(TStates time) {
    keep_history();
    if (time >= present())
        return return_to_present();
    machine::Machine past = history_.value().at(time);
    if (past.now() >= present())
        return return_to_present();
    if (!present_)
        present_ = state_;
    state_.machine = std::move(past);
}

void Session::return_to_present() {
    if (present_)
        state_ = *std::exchange(present_, std::nullopt);
}

void Session::leave_future() {
    if (!present_)
        return;
    present_.reset();
    history_.value().forget_after(machine().now());
    ++branches_;
    // What the hands were doing belongs to that future.
    state_.typist = {};
    state_.tape_operator = {};
    state_.button_frames = 0;
    recorder_ = {};
}

void Session::apply(const machine::Event& event) {
    // It may be refused, and then the future must still be there.
    if (present_)
        machine::Machine(machine()).apply(event);
    leave_future();
    const TStates at = state_.machine.apply(event);
    if (history_)
        history_->add_event({at, event});
}

bool Session::run_until(TStates time, machine::Hooks* hooks) {
    bool finished = true;
    if (present_) {
        finished = history_.value().run(state_.machine, std::min(time, present()), hooks);
        if (machine().now() >= present())
            return_to_present();
    }
    while (finished && machine().now() < time) {
        const TStates frame_end =
            machine().now().next_multiple_of(machine().model().frame_length());
        const bool was_playing_back = machine().playback().playing();
        finished = state_.machine.run_until(std::min(time, frame_end), hooks);
        if (was_playing_back)
            follow_playback();
        if (machine().now() >= frame_end)
            after_frame();
    }
    return finished;
}

void Session::run_frame() {
    run_until(machine().now().next_multiple_of(machine().model().frame_length()));
}

} // namespace acolyte::session
