// A machine in use: its firmware, the host files in its drives, and the hands at its keyboard.
// Front ends change a machine only through this. An Error leaves the session as it was.
#pragma once

#include "acolyte/media/disk_file.hpp"
#include "acolyte/media/firmware.hpp"
#include "acolyte/session/saved_state.hpp"

#include <functional>

namespace acolyte::session {

using media::Path;

struct Options {
    media::MachineRequest request;
    std::vector<Path> rom_folders;
    /// Disks for drives 1 and 2, or one saved state.
    std::vector<Path> files;
    bool autostart = true;
    /// Changed disks are saved to their files, and a read-only file is a protected disk.
    bool write_back = false;
};

class Session {
public:
    /// Told when a disk had to be saved somewhere else than in its own file.
    using Notify = std::function<void(const std::string&)>;

    /// At power-on. Nothing runs until `run_frame`.
    Session(Options options, Notify notify);

    const machine::Machine& machine() const { return state_.machine; }
    const media::Firmware& firmware() const { return firmware_; }
    const media::MachineRequest& request() const { return options_.request; }
    const media::RomCatalogue& catalogue() const { return catalogue_; }
    /// The file behind the disk in drive 0 or 1, or null.
    const Path* disk_path(std::size_t drive) const;

    void run_frame();
    void apply(const machine::Event& event) { state_.machine.apply(event); }

    /// Has the typist enter a line during the next frames.
    void type_line(std::string_view line) { state_.typist.begin(line); }
    Typist::Stage typing() const { return state_.typist.stage(); }
    void stop_typing() { state_.typist = {}; }
    /// Hands one key code to a waiting BASIC.
    void type_code(u8 code);
    void set_keys(spectrum::KeySet down);
    /// On a DISCiPLE it holds CAPS SHIFT for a few frames too, as GDOS wants.
    void press_button();
    bool button_held() const { return state_.button_frames > 0; }
    void reset();

    /// Switches off and on as another machine, with the same disks.
    void power_on(const media::MachineRequest& request);
    /// Switches off and on with this disk in drive 1, or carries on from this saved state.
    void open(const Path& path);
    /// The same with the demo disk, which is never saved.
    void open_demo();

    /// Drives are 0 and 1. The disk that leaves is saved first.
    void insert(std::size_t drive, const Path& path);
    void eject(std::size_t drive);
    /// Saves the disks that have changed, if the options say so. Changes that no disk image can
    /// take go into a saved state; only if that fails too is it an Error.
    void save_disks();

    void save_state(const Path& path) const;
    void load_state(const Path& path);
    /// Writes a file, unless it is the disk in a drive.
    void write_output(const Path& path, ByteView contents) const;

private:
    static constexpr std::size_t drive_count = floppy::Wd1772::drive_count;

    /// A disk and where it came from.
    struct Slot {
        std::optional<floppy::Disk> disk; ///< As it was when last inserted or saved.
        std::optional<media::DiskFile> file;
        std::optional<Path> state_file;  ///< The saved state that brought a disk with no file.
        std::optional<Path> rescue_file; ///< The saved state that keeps what no file could take.
    };
    using Slots = std::array<Slot, drive_count>;

    Slot mount(const Path& path, const media::Unpacked& contents) const;
    void change_disk(std::size_t drive, Slot slot);
    void start(const media::MachineRequest& request, Slots slots);
    void start_with(Slot boot);
    void resume(const Path& path, ByteView contents);
    void save_disk(std::size_t drive);
    void rescue_disk(Slot& slot, const Path& origin, const std::string& obstacle);

    Options options_;
    Notify notify_;
    media::RomCatalogue catalogue_;
    media::Firmware firmware_;
    SavedState state_;
    Slots slots_;
};

} // namespace acolyte::session
