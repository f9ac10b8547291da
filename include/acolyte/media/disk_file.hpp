// A disk image on the host, and the way back to it. It may be the only copy there is.
#pragma once

#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/file_kind.hpp"

namespace acolyte::media {

class DiskFile {
public:
    /// `contents` is what was read from `path`, unpacked. An Error gives the cause.
    DiskFile(Path path, const Unpacked& contents, const std::optional<Shape>& shape = {});

    const Path& path() const { return path_; }
    /// What the file holds, as last read or saved.
    const DiskImage& image() const { return image_; }
    const filesystem::Volume& volume() const { return image_.volume; }
    u32 checksum() const { return media::checksum(contents_); }
    bool writable() const { return is_writable(host_file_of(path_)); }

    /// Writes `disk` in the file's own format and compression, if it differs from what is there.
    /// If the file cannot hold it, has been changed by another program or cannot be replaced, the
    /// disk goes to a new file, which `path` names from then on; the result says why. That file is
    /// beside the old one, or else in the user's data folder.
    std::optional<std::string> save(const floppy::Disk& disk);
    std::optional<std::string> save(const filesystem::Volume& volume) {
        return save(to_disk(volume));
    }

private:
    void replace_contents(ByteView contents) const;
    void divert(const DiskImage& image, ByteView contents);

    Path path_;
    DiskImage image_;
    Bytes contents_;
    std::vector<Wrapping> wrappings_;
};

/// Writes an image of the kind that the name says, gzipped or zipped if it says that too.
void write_disk_image(const Path& path, const floppy::Disk& disk);

/// Every disk that an unpacked file could be taken for, the likeliest first.
std::vector<floppy::Disk> possible_disks(ByteView contents, const Path& name);

/// The first of "game.mgt", "game (2).mgt" and so on that is free.
Path free_name_beside(const Path& path);

} // namespace acolyte::media
