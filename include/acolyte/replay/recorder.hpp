// Writes a run down as it goes.
#pragma once

#include "acolyte/replay/witness.hpp"

#include <map>
#include <set>

namespace acolyte::replay {

class RecordingFile;

/// Which file each disk and tape was read from.
class Origins {
public:
    void note(const floppy::Disk& disk, const media::Path& path);
    void note(const spectrum::Tape& tape, const media::Path& path);
    void forget(const media::Path& path);
    /// Empty if there is none.
    media::Path find(u64 hash) const;

private:
    std::map<u64, media::Path> paths_;
};

/// Every Error names the file. After one the recording is whole as far as it goes, and closed.
class Recorder {
public:
    /// A file that is not a recording is never replaced. With `pack`, the recording carries its
    /// disks and tapes, and all free firmware. `origins` must outlive it.
    Recorder(const media::Path& path, bool pack, const Origins& origins);
    ~Recorder();

    const media::Path& path() const;

    /// Each machine of the run comes between these two.
    void start(const machine::Machine& machine);
    void finish(const machine::Machine& machine);

    /// The hooks for one run, which `flush` must follow.
    machine::Hooks* watch(const machine::Machine& machine, machine::Hooks* others);
    void flush();
    /// `machine` has just had the event.
    void add(const machine::TimedEvent& timed, const machine::Machine& machine);
    void add(TStates time, Assertion assertion);
    /// The run goes on from `machine`, which is from its past.
    void forget_after(const machine::Machine& machine);
    /// Packs what the recording needs of a file that is about to be written to.
    void keep_contents_of(const media::Path& path);
    /// Compresses the file, if its name ends in .gz.
    void close();

private:
    void write(const Entry& entry);
    void write_event(const machine::TimedEvent& timed);
    Medium name(Medium medium, Bytes contents);
    void carry(const std::string& name, ByteView contents);
    u32 name_rom(ByteView rom);

    std::unique_ptr<RecordingFile> file_;
    bool pack_;
    const Origins& origins_;
    std::optional<Witness> witness_;
    TStates start_;
    std::optional<PartHashes> previous_;
    std::set<std::string> carried_;
    /// What it names only by a path.
    std::map<u64, std::pair<media::Path, Bytes>> borrowed_;
};

} // namespace acolyte::replay
