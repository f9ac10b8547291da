// A first pass over a recording, so that whatever is wrong with it or missing is said before it
// runs.
#pragma once

#include "acolyte/media/rom_catalogue.hpp"
#include "acolyte/replay/reader.hpp"

#include <map>

namespace acolyte::replay {

/// Where to find what a recording only names.
struct Sources {
    const media::RomCatalogue& roms;
    /// For disks and tapes that are no longer at their paths. Subfolders count.
    std::vector<media::Path> folders{};
};

class Survey {
public:
    /// A recording that is about to be blessed needs no checkpoints.
    enum class Checkpoints { required, optional };

    /// An Error names the line, and any ROM, disk or tape that is missing or has changed.
    Survey(const media::Path& path, const Sources& sources, Checkpoints checkpoints);

    /// Of all its machines together.
    u64 frames() const { return frames_; }
    /// When the run of each machine ends.
    const std::vector<TStates>& ends() const { return ends_; }

    machine::Machine machine_for(const Start& start) const;
    machine::Event event_for(const Medium& medium) const;

private:
    void find_rom(u32 checksum, const Sources& sources);
    void find_medium(const Medium& medium, const media::Path& folder, const Sources& sources);
    Bytes contents(const std::string& name) const;

    u64 frames_ = 0;
    std::vector<TStates> ends_;
    std::map<std::string, Bytes> packed_; ///< Still compressed.
    std::map<u32, Bytes> roms_;
    std::map<u64, floppy::Disk> disks_;
    std::map<u64, std::shared_ptr<const spectrum::Tape>> tapes_;
};

} // namespace acolyte::replay
