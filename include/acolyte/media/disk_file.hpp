// A disk image on the host, and the way back to it. It may be the only copy there is.
#pragma once

#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/file_kind.hpp"

namespace acolyte::media {

class DiskFile {
public:
    /// `contents` is what was read from `path`, unpacked. An Error gives the cause.
    DiskFile(Path path, const Unpacked& contents);

    const Path& path() const { return path_; }
    /// What the file holds, as last read or saved.
    const filesystem::Volume& volume() const { return image_.volume; }
    u32 checksum() const { return checksum_; }

    /// Writes `volume` in the file's own side order and compression, if it differs from what is
    /// there. If another program has changed the file, or it cannot be replaced, the
    /// volume goes to a new file beside it, which `path` names from then on; the result says why.
    std::optional<std::string> save(const filesystem::Volume& volume);

private:
    Path path_;
    DiskImage image_;
    int gzip_layers_;
    u32 checksum_;
};

/// Every disk that an unpacked file could be taken for, the likeliest first.
std::vector<floppy::Disk> possible_disks(ByteView contents, const Path& name);

/// The first of "game.mgt", "game (2).mgt" and so on that is free.
Path free_name_beside(const Path& path);

} // namespace acolyte::media
