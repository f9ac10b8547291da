// A disk image in a file on the host, which can save a changed disk back to that file.
//
//     DiskFile file(path, read_unpacked(path));
//     floppy::Disk disk = file.image().disk();
//     ...
//     file.save(disk);
//
// The file may be the only copy of the disk, so a save that would lose anything goes to a new file.
#pragma once

#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/file_kind.hpp"

namespace acolyte::media {

class UserFiles;

class DiskFile {
public:
    /// `contents` is what `read_unpacked` returned for `path`. `shape` overrules the guess at a
    /// plain image's layout. An Error gives the cause but not the file's name.
    DiskFile(Path path, const Unpacked& contents, const std::optional<Shape>& shape = {});

    const Path& path() const { return path_; }
    /// Returns what the file held when it was last read or saved.
    const DiskImage& image() const { return image_; }
    const filesystem::Volume& volume() const { return image_.volume; }
    /// Returns the CRC-32 of the unpacked image.
    u32 checksum() const { return checksum_; }
    /// Returns true if the file records flux, so that a changed disk always goes to a new file.
    bool is_flux() const { return media::is_flux(image_.container); }
    /// Returns true if the disk may be changed. That of a read-only flux file may.
    bool writable() const { return is_flux() || is_writable(host_file_of(path_)); }
    /// Returns true if both are one image, though they may have been opened by different paths.
    bool is_same_image(const DiskFile& other) const;

    /// Writes `disk` in the file's own format and compression, unless the file already holds it.
    /// The bytes are decoded and checked first, and the old contents are kept as a version.
    ///
    /// The disk goes to a new file instead if the format cannot hold it, if another program has
    /// changed the file, or if the file cannot be replaced. The new file is beside the old one, or
    /// failing that in the user's data folder. `path` names it from then on, and the result says
    /// why it was needed.
    std::optional<std::string> save(const floppy::Disk& disk);
    std::optional<std::string> save(const filesystem::Volume& volume) {
        return save(to_disk(volume));
    }
    /// Works like the above, through the program's own door to the user's files. With an
    /// `obstacle`, the disk goes to a new file for that reason.
    std::optional<std::string> save(const floppy::Disk& disk, const UserFiles& files,
                                    std::optional<std::string> obstacle = {});

private:
    void replace_contents(ByteView contents, const UserFiles& files) const;
    void save_to_new_file(const DiskImage& image, ByteView contents, const UserFiles& files);

    Path path_;
    DiskImage image_;
    /// The unpacked file, to notice a change by another program. Of flux, which is large and is
    /// never replaced, only the checksum is kept.
    Bytes contents_;
    u32 checksum_ = 0;
    std::vector<Wrapping> wrappings_;
};

/// Writes a disk in the format that the path's extensions name, such as ".mgt" or ".dsk.gz". A
/// further ".gz" or ".zip" packs the image.
void write_disk_image(const Path& path, const floppy::Disk& disk);
/// Returns the bytes that `write_disk_image` would write.
Bytes encode_disk_file(const Path& path, const floppy::Disk& disk);

/// Returns every disk that an unpacked image could stand for. Only a plain image gives several:
/// one for each of `shapes_for` its size, in that order.
std::vector<floppy::Disk> possible_disks(ByteView contents, const Path& name);

/// Returns the first of "game.mgt", "game (2).mgt" and so on that does not exist.
Path free_name_beside(const Path& path);

} // namespace acolyte::media
