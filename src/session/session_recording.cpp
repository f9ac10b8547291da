// Making a recording, and playing one.
#include "acolyte/session/session.hpp"

namespace acolyte::session {

class Session::PlayerStage final : public replay::Stage {
public:
    explicit PlayerStage(Session& session) : session_(session) {}

    const machine::Machine& machine() const override { return session_.machine(); }
    void apply(const machine::Event& event) override { session_.apply_now(event); }

    void start(machine::Machine machine) override {
        session_.firmware_ = media::firmware_in(machine, "from the recording");
        session_.slots_ = {};
        session_.snapshots_.clear();
        // Any other new machine ends the playing.
        auto playing = std::move(session_.playing_);
        session_.replace_machine({std::move(machine)});
        session_.playing_ = std::move(playing);
    }

private:
    Session& session_;
};

void Session::start_recording(const Path& path, bool pack) {
    stop_recording();
    if (std::error_code ignored; playing_ && equivalent(path, playing_->path, ignored))
        throw Error(path.string() + ": will not be overwritten: it is being played");
    recording_ = std::make_unique<replay::Recorder>(path, pack, *origins_);
    // Further back there would be nothing to go on recording from.
    restart_history();
    record([&](replay::Recorder& recorder) { recorder.start(machine()); });
}

void Session::stop_recording() {
    record([&](replay::Recorder& recorder) {
        // Changes that are saved later would take a disk away from under the recording.
        for (std::size_t drive = 0; drive < drive_count; ++drive)
            if (options_.write_back && slots_[drive].file && disk_has_changed(drive))
                recorder.keep_contents_of(slots_[drive].file->path());
        recorder.finish(present_machine());
        recorder.close();
    });
    recording_.reset();
}

void Session::record(const std::function<void(replay::Recorder&)>& action) {
    try {
        if (recording_)
            action(*recording_);
    } catch (const Error& error) {
        // Not thrown on: what was being recorded has happened, and may be the saving of a disk.
        recording_.reset();
        recording_failed_ = true;
        notify_(error.what());
    }
}

void Session::record_assertion(replay::Assertion assertion) {
    if (!present_)
        record([&](replay::Recorder& recorder) {
            recorder.add(machine().now(), std::move(assertion));
        });
}

void Session::before_writing_to(const Path& path) {
    record([&](replay::Recorder& recorder) { recorder.keep_contents_of(path); });
    origins_->forget(path);
}

void Session::play(const Path& path) {
    if (std::error_code ignored; recording_ && equivalent(path, recording_->path(), ignored))
        stop_recording();
    auto playing = std::make_unique<Playing>(
        Playing{path, replay::Player(path, {catalogue_, options_.media_folders})});
    save_disks();
    playing_ = std::move(playing);
    follow_recording();
}

void Session::follow_recording() {
    PlayerStage stage(*this);
    try {
        playing_->player.catch_up(stage, playing_->comparer);
    } catch (const Error&) {
        playing_.reset();
        throw;
    }
}

} // namespace acolyte::session
