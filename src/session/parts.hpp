// The parts of a session, wired together, and the few jobs that need several of them in order:
// running frames, and changing to another machine. Each part refers only to those above it here.
#pragma once

#include "session/auto_input.hpp"
#include "session/disk_slots.hpp"
#include "session/launcher.hpp"
#include "session/outputs.hpp"
#include "session/rom_adviser.hpp"
#include "session/snapshot_queue.hpp"

namespace acolyte::session {

class Session::Parts {
public:
    /// Wires the parts to a blank machine. It opens no file.
    Parts(Options first_options, Notify notify_user);

    Options options;
    Notify notify; ///< The parts refer to this one copy, which may have state of its own.
    media::Firmware firmware; ///< The firmware of the timeline's machine.
    bool nothing_to_run = false;
    bool started_from_tape = false;

    media::UserFiles files;
    RunRecorder run_recorder;
    Timeline timeline;
    AutoInput auto_input;
    MediaLoader loader;
    DiskSlots disks;
    Outputs outputs;
    Launcher launcher;
    SnapshotQueue snapshots;
    RomAdviser adviser;

    // Session has the contracts of these functions.

    bool run_until(TStates time, machine::Hooks* hooks);
    void stop_recording();
    void open_first_files();
    void open(const Path& path);
    void load_state(const Path& path);
    void power_on(const media::MachineRequest& request, bool tape_before_disk = false);
    void run_file(std::size_t drive, const filesystem::File& file);

    /// Starts the program in `media`. The drives and the deck that it leaves empty keep what they
    /// hold.
    void start_with(BootMedia media);

private:
    std::vector<media::OpenFile> open_files() const;
    void on_timeline_change(Timeline::Change change);
    void end_frame(bool followed_recording);
    void boot(const media::MachineRequest& request, BootMedia media);
    void follow_recording();
    void resume(const StateFile& file);
    void play(const Path& path);
};

} // namespace acolyte::session
