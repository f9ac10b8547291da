// Works out, from files and options, which machine to switch on and what to do when it is on.
//
// It goes in two steps: `read…` gathers the media that files hold, and `plan` chooses firmware for
// them. Neither touches the running machine, so an Error in either leaves the session as it was.
#pragma once

#include "session/media_loader.hpp"

#include <deque>
#include <variant>

namespace acolyte::session {

/// What a machine is switched on with.
struct BootMedia {
    DiskSlotArray disks{};
    std::shared_ptr<const spectrum::Tape> tape{};
    /// The parts of an RZX recording. A plain snapshot is one part with no input.
    std::deque<media::RzxPart> snapshots{};
    /// True if the tape is to be loaded, and not the disk in drive 1.
    bool tape_first = false;
};

/// A saved state that has been read. It brings its own machine and media.
struct StateFile {
    Path path;
    Bytes contents;
};

using OpenedFiles = std::variant<BootMedia, StateFile>;

struct BootPlan {
    media::Firmware firmware;
    /// The machine at power-on, or just after an original DOS has booted from an imported system.
    machine::Machine machine;
    BootMedia media;
    /// The line of BASIC that starts the program, if one is to be typed.
    std::optional<std::string> first_line{};
    /// True if the disk that it boots has no program that starts by itself.
    bool nothing_to_run = false;
};

class Launcher {
public:
    Launcher(const Options& options, MediaLoader& loader, Session::Notify notify);

    const media::RomCatalogue& catalogue() const { return catalogue_; }
    /// Looks in the ROM folders again.
    void search_for_roms();

    /// Reads the files that the options name, which are not just one recording.
    OpenedFiles read_first_files();
    /// Reads one more file, which is not a recording.
    OpenedFiles read(const Path& path);
    /// Adds a disk, tape or snapshot to `media`. If there is no room for it, that is an Error.
    void add(BootMedia& media, const media::MediaFile& file);

    media::Firmware choose_firmware(media::MachineRequest request, const BootMedia& media) const;
    /// Returns true if the start mode has to be reached by typing. OpenSE always starts in it.
    bool needs_usr0(const media::Firmware& firmware) const {
        return options_.start_mode == StartMode::usr0 && firmware.basic.original;
    }
    /// Tells the user of anything that will keep the media from running.
    BootPlan plan(const media::MachineRequest& request, BootMedia media) const;
    /// Returns true if `media` is a snapshot that can go into the machine that is running. That is
    /// better than a new machine, because the running one's DOS may have been booted.
    bool fits_running_machine(const media::MachineRequest& request, const BootMedia& media,
                              const machine::Machine& running,
                              const media::Firmware& firmware) const;

private:
    /// Adds what `path` holds to `media`, unless it is a saved state, which is returned.
    std::optional<StateFile> read_into(BootMedia& media, const Path& path, std::size_t free_drives);
    void add_snapshot(BootMedia& media, const media::MediaFile& file) const;
    /// Switches a machine on. If an original DOS fails to boot, this corrects `firmware`.
    machine::Machine switch_on(media::Firmware& firmware, const media::MachineRequest& request,
                               const BootMedia& media) const;
    void plan_disk_boot(BootPlan& plan) const;

    const Options& options_;
    MediaLoader& loader_;
    Session::Notify notify_;
    media::RomCatalogue catalogue_;
};

/// Returns the lines of BASIC that load and start a file of the disk in drive 0 or 1. A kind of
/// file that the DOS cannot run is an Error.
std::string lines_to_run(const filesystem::File& file, std::size_t drive);

} // namespace acolyte::session
