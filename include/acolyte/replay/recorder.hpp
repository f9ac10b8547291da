// Writes a recording of a run while the run goes on.
//
//     Recorder recorder(path, false, origins);
//     recorder.start(machine);
//     machine.run_frame(recorder.watch(machine, nullptr));
//     recorder.flush();
//     recorder.add({machine.apply(event), event}, machine);
//     recorder.finish(machine);
//     recorder.close();
#pragma once

#include "acolyte/replay/run_observer.hpp"
#include "acolyte/replay/witness.hpp"

#include <map>
#include <set>

namespace acolyte::media {
class UserFiles;
} // namespace acolyte::media

namespace acolyte::replay {

class RecordingFile;

/// Remembers which file each disk and tape was read from, so that a recording can refer to the file
/// and need not pack its contents.
class MediaOrigins {
public:
    void note(const floppy::Disk& disk, const media::Path& path);
    void note(const spectrum::Tape& tape, const media::Path& path);
    void forget(const media::Path& path);
    /// Returns the file whose contents have this hash, or an empty path if there is none.
    media::Path find(u64 hash) const;

private:
    std::map<u64, media::Path> paths_;
};

/// Every Error from a Recorder names the file. After an Error the recording is closed, and is valid
/// as far as it goes.
class Recorder {
public:
    /// Creates the file, but never replaces one that is not a recording. With `pack`, the recording
    /// includes its disks, its tapes and all free firmware. `origins` must outlive the recorder.
    Recorder(const media::Path& path, bool pack, const MediaOrigins& origins);
    /// Works like the above, through the program's own door to the user's files.
    Recorder(const media::Path& path, bool pack, const MediaOrigins& origins,
             const media::UserFiles& files);
    ~Recorder();

    const media::Path& path() const;

    /// Call `start` and `finish` around the run of each machine. A recording may hold several.
    void start(const machine::Machine& machine);
    void finish(const machine::Machine& machine);

    /// Returns the hooks for one run, which also serve `others`. Call `flush` after the run.
    machine::Hooks* watch(const machine::Machine& machine, machine::Hooks* others);
    void flush();
    /// Records an event that has just been applied to `machine`.
    void add(const machine::TimedEvent& timed, const machine::Machine& machine);
    void add(TStates time, Assertion assertion);
    /// Discards what was recorded after the time of `machine`, from which the run then continues.
    void forget_after(const machine::Machine& machine);
    /// Packs any disk or tape that the recording refers to in this file. Call it before the file is
    /// overwritten.
    void keep_contents_of(const media::Path& path);
    /// Closes the file, and compresses it if its name ends in .gz.
    void close();

private:
    void write(const Entry& entry);
    void write_event(const machine::TimedEvent& timed);
    /// Fills in the medium's hash and path, and packs `contents` unless a file can supply them.
    Medium refer_to_medium(Medium medium, Bytes contents);
    void write_packed(const std::string& name, ByteView contents);
    /// Returns the ROM's CRC-32, and packs the ROM if a replay may not have it.
    u32 refer_to_rom(ByteView rom);

    std::unique_ptr<RecordingFile> file_;
    bool pack_;
    const MediaOrigins& origins_;
    std::optional<RunObserver> observer_;
    TStates start_;
    std::optional<PartHashes> previous_hashes_;
    std::set<std::string> packed_names_;
    /// The path and contents of each medium that the recording refers to but has not packed, by
    /// hash.
    std::map<u64, std::pair<media::Path, Bytes>> unpacked_media_;
};

/// Another name for `MediaOrigins`, kept for existing programs.
using Origins = MediaOrigins;

} // namespace acolyte::replay
