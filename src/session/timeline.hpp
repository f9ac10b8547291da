// Owns the machine and its time: the history, the recording that is made and the one that is
// played.
//
// Every event reaches the machine through `apply`, so the history and the recording miss none.
// The mode says who decides what happens next:
//
//     live     the user does         `go_to` leads to past, and `play` to playing
//     playing  a recording does      its end leads to live, and so does `apply` or `take_over`
//     past     the history does      reaching the present leads back to the mode that was left;
//                                    `apply` or `take_over` drops the future and leads to live
#pragma once

#include "acolyte/replay/history.hpp"
#include "session/run_recorder.hpp"

#include <functional>
#include <memory>
#include <optional>

namespace acolyte::session {

class Timeline {
public:
    enum class Mode { live, playing, past };

    /// A change after which whatever stands outside the machine may be out of date.
    enum class Change {
        machine_replaced,
        /// A recording that is playing brought the new machine. This follows `machine_replaced`.
        machine_came_from_recording,
        /// This comes before `future_dropped`, while the present still exists. If the observer
        /// throws, the future stays.
        about_to_drop_future,
        future_dropped,
        snapshot_restored,
    };
    using OnChange = std::function<void(Change)>;

    /// Starts with a blank machine. `recorder` must outlive the timeline.
    Timeline(RunRecorder& recorder, OnChange on_change);
    Timeline(const Timeline&) = delete;
    Timeline& operator=(const Timeline&) = delete;

    Mode mode() const { return mode_; }
    /// Returns the machine at the moment on show. The reference stays valid through every change.
    const machine::Machine& machine() const { return machine_; }
    /// Returns the machine at the latest moment that the run has reached.
    const machine::Machine& present() const { return mode_ == Mode::past ? *present_ : machine_; }
    /// Counts the machines that the timeline has had.
    u64 machine_number() const { return machine_number_; }
    /// Counts the futures that it has dropped.
    u64 branches() const { return branches_; }

    /// Starts again with another machine, in live mode. A recording that is being made goes on.
    void replace_machine(machine::Machine machine);
    /// Gives the machine an event from the user, and leaves the timeline live. An event that the
    /// machine refuses is an Error, and changes nothing.
    void apply(const machine::Event& event);
    /// Leaves the timeline live without an event.
    void take_over();

    // Running. Both functions return false if the hooks stopped the machine.

    /// Repeats the history until `time` or the present, whichever is first. Needs past mode.
    bool run_past(TStates time, machine::Hooks* hooks);
    /// Runs on from the present. In playing mode it ends early at the recording's next line, and
    /// `follow_recording` must come next.
    bool run_present(TStates time, machine::Hooks* hooks, machine::BoardWatcher* watcher = nullptr);
    /// Must be called when the present has reached a frame's end and has had its events there.
    void end_frame();

    // The history

    /// Starts keeping a history, if none is kept yet.
    void keep_history();
    const replay::History* history() const { return history_ ? &*history_ : nullptr; }
    /// Forgets both the past and the future of the moment on show.
    void restart_history();
    /// Shows the first instruction at or after `time`, between the history's start and the present.
    void go_to(TStates time);
    /// Makes the moment on show the present. Does nothing outside past mode.
    void drop_future();

    // Recordings

    /// Starts a recording at the moment on show. The previous one must have been closed.
    void start_recording(const Path& path, bool pack);
    /// Adds a check for replays to make at this moment. Does nothing in past mode.
    void record_assertion(replay::Assertion assertion);
    /// Starts to play a recording, which replaces the machine with its own.
    void play(Session::Playing recording);
    /// Does all that the recording has due. After an Error it is no longer played.
    void follow_recording();
    /// Returns the recording that is played, or null. One that has ended stays until the user
    /// takes over, so that its result can be read.
    const Session::Playing* playing() const { return playing_.get(); }

private:
    class RecordingTarget;

    void install_machine(machine::Machine machine);
    void apply_and_log(const machine::Event& event);
    /// Makes `machine_` the present, in live or playing mode as the recording has it.
    void enter_present();
    void return_to_present();

    RunRecorder& recorder_;
    OnChange on_change_;
    Mode mode_ = Mode::live;
    machine::Machine machine_;
    std::optional<machine::Machine> present_; ///< Holds the present while the mode is past.
    std::optional<replay::History> history_;
    std::unique_ptr<Session::Playing> playing_;
    u64 machine_number_ = 0;
    u64 branches_ = 0;
};

} // namespace acolyte::session
