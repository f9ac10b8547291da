// A machine in use: its firmware, the host files in its drives and tape deck, and automatic typing.
// Front ends and embedders change a machine only through a Session.
//
//     session::Options options;
//     options.files = {"game.mgt"};
//     session::Session session(options, [](const std::string& notice) { std::puts(notice.c_str());
//     }); for (int frame = 0; frame < 500; ++frame)
//         session.run_frame();
//
// A function that throws an Error leaves the session as it was. Drives are numbered 0 and 1.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_file.hpp"
#include "acolyte/media/firmware.hpp"
#include "acolyte/media/snapshot_file.hpp"
#include "acolyte/replay/comparer.hpp"
#include "acolyte/replay/history.hpp"
#include "acolyte/replay/recorder.hpp"
#include "acolyte/session/paste.hpp"
#include "acolyte/session/printer.hpp"
#include "acolyte/session/saved_state.hpp"
#include "acolyte/session/tape_recorder.hpp"

#include <functional>
#include <memory>

namespace acolyte::session {

using media::Path;

/// How a machine is switched on for a disk or a tape. Some programs do not run from 128 BASIC.
enum class StartMode {
    usual,
    as_48k, ///< The model is a 48K, whichever was requested.
    usr0,   ///< The model is a 128K or later, in 48 BASIC with its paging left unlocked.
};

struct Options {
    /// The model, the interface and the choice of firmware.
    media::MachineRequest request;
    /// Folders to search for original ROMs, as well as the usual ones.
    std::vector<Path> rom_folders;
    /// Either one saved state or recording, or any of these: up to two disks, a tape, and a
    /// snapshot or RZX recording.
    std::vector<Path> files;
    /// If true, the session types the line that boots the disk or loads the tape.
    bool autostart = true;
    /// If true, changed disks are saved to their files, and a read-only file is a protected disk.
    bool write_back = false;

    // If these two are empty a snapshot decides. With no snapshot, the machine has an issue 3
    // keyboard and Sinclair's joystick ports.
    std::optional<bool> issue2_keyboard{};
    std::optional<spectrum::JoystickInterface> joystick{};

    // What the machine saves to tape, or prints, is added to the end of these files.
    std::optional<Path> tape_output{}; ///< Its name must end in .tap or .tzx.
    std::optional<Path> printer_text{};
    std::optional<Path> printer_raw{};

    /// The file to record the run in, from its start.
    std::optional<Path> record{};
    /// If true, that recording carries its disks, its tapes and the free firmware.
    bool pack_recording = false;
    /// More folders in which to look for the disks and tapes of a recording that is played.
    std::vector<Path> media_folders{};

    /// The shape of every plain disk image. If this is empty, each image's shape is worked out.
    std::optional<media::Shape> disk_shape{};

    /// If true, what a file held before it was replaced is kept in the user's data folder.
    bool keep_versions = true;

    /// This does not apply to snapshots, saved states or recordings.
    StartMode start_mode = StartMode::usual;
};

class Session {
public:
    /// Receives what the user should know about, but that stops nothing.
    using Notify = std::function<void(const std::string&)>;

    /// Opens the files in `options` and switches the machine on. Nothing runs until `run_frame`.
    Session(Options options, Notify notify);
    Session(Session&&) noexcept;
    Session& operator=(Session&&) noexcept;
    ~Session();

    /// Returns the machine at the moment on show. The reference stays valid when the session
    /// rewinds or changes to another machine.
    const machine::Machine& machine() const;
    const media::Firmware& firmware() const;
    const Options& options() const;
    const media::RomCatalogue& catalogue() const;

    // Running, and the history

    /// Runs to the end of the frame.
    void run_frame();
    /// Runs until `time`, and returns false if the hooks stopped it first. In the past, this
    /// repeats what happened.
    bool run_until(TStates time, machine::Hooks* hooks = nullptr);
    /// Gives the machine an event. In the past, this makes the moment on show the present, so the
    /// run takes another branch. It also ends the playing of a recording.
    void apply(const machine::Event& event);
    /// Starts keeping a history. It starts afresh with each machine, and when a disk is changed.
    void keep_history();
    /// Returns the history, or null if none is kept.
    const replay::History* history() const;
    /// Returns the latest moment that the run has reached.
    TStates present() const;
    bool in_the_past() const;
    /// Returns true while the history or a recording decides what happens next.
    bool repeating() const;
    /// Shows the first instruction at or after `time`, between the history's start and the present.
    void go_to(TStates time);
    /// Makes the moment on show the present, and forgets what came after it.
    void leave_future();
    /// Counts the machines that the session has had, so that a watcher can notice a new one.
    u64 machine_number() const;
    /// Counts the futures that the session has left, for the same purpose.
    u64 branches() const;
    /// Returns true while the machine boots or a drive or a tape works. Nobody wants to wait for
    /// those, so a front end may run flat out.
    bool loading() const;

    // The keyboard and the other controls

    /// Has the typist enter a line of BASIC during the next frames.
    void type_line(std::string_view line);
    Typist::Stage typing() const;
    /// Enters each line in turn. If BASIC does not accept one, the user is told and the rest are
    /// dropped.
    void type_lines(std::string_view text);
    /// Returns true until `type_lines` has finished.
    bool pasting() const;
    void stop_typing();
    /// Hands one key code to a BASIC that is waiting for a key.
    void type_code(u8 code);
    /// Holds these keys down, and releases all others.
    void set_keys(spectrum::KeySet down);
    void set_joystick(std::size_t number, u8 switches);
    /// Changes the settings of this machine and of later ones.
    void set_settings(const machine::Settings& settings);
    /// Presses the board's snapshot button. On a DISCiPLE it also holds CAPS SHIFT for a few
    /// frames, as GDOS wants.
    void press_button();
    /// Returns true while CAPS SHIFT is held for the button.
    bool button_held() const;
    void reset();

    // Switching on

    /// Switches off, and on again as another machine with the same disks and tape.
    void power_on(const media::MachineRequest& request);
    /// Like `power_on`, but a machine that was started from its tape loads that tape again, even
    /// if there is a disk in drive 1.
    void restart(const media::MachineRequest& request);
    /// Returns the tape or the disk image that `restart` would run, or null if it has no file.
    const Path* program_path() const;
    /// Opens any kind of file. For a disk or a tape the machine is switched off and on to run it.
    /// A snapshot, a saved state or a recording carries on from where it was taken.
    void open(const Path& path);
    /// Opens the demo disk, which is write-protected.
    void open_demo();
    /// Switches off and on, and then loads and starts a file of the disk in that drive.
    void run_file(std::size_t drive, const filesystem::File& file);
    /// Returns true if the machine was switched on to run a disk that starts no program.
    bool has_nothing_to_run() const;
    // These three leave the running machine alone, and take effect when it is next switched on.
    void search_for_roms();
    void set_request(const media::MachineRequest& request);
    void set_start_mode(StartMode mode);
    /// Returns the firmware that `power_on` would choose.
    media::Firmware firmware_at_power_on(const media::MachineRequest& request) const;

    // Disks

    /// Returns the image or saved state that the disk in a drive came from, or null.
    const Path* disk_path(std::size_t drive) const;
    /// Returns the image that the disk in a drive is saved to, or null.
    const media::DiskFile* disk_file(std::size_t drive) const;
    // These two save the disk that leaves the drive, as `save_or_rescue_disks` would. While disks
    // are being saved, one image cannot be in both drives.
    void insert(std::size_t drive, const Path& path);
    void eject(std::size_t drive);
    /// Saves the present's changed disks, if the options say so. That also happens whenever the
    /// drives come to rest. Changes that no disk image can take go into a saved state, and only if
    /// that fails too is it an Error.
    void save_disks();
    /// Like `save_disks`, but also writes a changed disk that has no file, such as a recording's,
    /// to a new image. Call it before the session ends.
    void save_or_rescue_disks();
    /// Returns true if disks are being saved, and this one has changes that are in no file yet.
    bool has_unsaved_changes(std::size_t drive) const;
    /// Takes the user's word that those changes may be lost. They stay on the disk in the drive.
    void discard_unsaved_changes(std::size_t drive);
    /// Returns true once a disk has had to be saved somewhere other than in its own file.
    bool disk_was_diverted() const;
    /// Changes the disk in a drive, and saves it. A protected disk is an Error.
    void edit_disk(std::size_t drive, const std::function<void(floppy::Disk&)>& change);
    void protect_disk(std::size_t drive, bool on);
    // These two write an image of the kind that the name says, and put that image in the drive.
    void save_disk_as(std::size_t drive, const Path& path);
    void insert_blank_disk(std::size_t drive, const Path& path);
    /// Reads the drive's plain image again, in another shape.
    void reshape_disk(std::size_t drive, const media::Shape& shape);
    /// Gives the drive's image the contents of one of its kept versions, and inserts it again.
    void restore_disk_version(std::size_t drive, int number);
    void set_keep_versions(bool on);

    // Saved states, snapshots and other files

    /// Writes a saved state, or a snapshot if the name ends in .sna, .z80 or .szx.
    void save_state(const Path& path) const;
    /// Loads a saved state, a snapshot or either kind of recording.
    void load_state(const Path& path);
    /// Writes a file, unless the session has it open, as it has a disk, a tape or a recording.
    void write_output(const Path& path, ByteView contents) const;
    /// Returns the door through which the session writes. Its header is not installed.
    media::UserFiles& files() const;

    // Recordings

    /// Records the run from this moment, through every change of machine. If the file fails, the
    /// user is told and the recording ends there.
    void start_recording(const Path& path, bool pack);
    void stop_recording();
    /// Returns the recording that is being made, or null.
    const replay::Recorder* recording() const;
    bool recording_failed() const;
    /// Adds a check that replays will make at this moment. Does nothing in the past.
    void record_assertion(replay::Assertion assertion);

    /// A recording that is played, and how the run has compared with it so far.
    struct Playing {
        Path path;
        replay::Player player;
        replay::Comparer comparer{};
    };
    /// Returns the recording that was opened, or null once another event has taken the machine
    /// over.
    const Playing* playing() const;

    // The tape deck, the tape recorder and the printer

    void insert_tape(const Path& path);
    void eject_tape();
    /// Starts or stops the tape by hand. Winding or changing the tape makes that automatic again.
    void play_tape(bool playing);
    /// Winds to the start of a block, counted from 0.
    void wind_tape(std::size_t block);
    const TapeRecorder& tape_recorder() const;
    /// Chooses the file that SAVE adds to. It is an Error if the name, or a file that is there
    /// already, is not that of a TAP or a TZX.
    void set_tape_output(const Path& path);
    const Printer& printer() const;
    void clear_printer();

private:
    class Parts;

    std::unique_ptr<Parts> parts_;
};

/// Returns true if the disk has an auto file, so that RUN does more than show the catalogue.
bool starts_by_itself(const filesystem::Volume& volume);

/// Reads and unpacks a file that the user has named. An Error starts with that name.
media::Unpacked read_named_file(const Path& path);

} // namespace acolyte::session
