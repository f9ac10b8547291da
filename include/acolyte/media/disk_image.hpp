// Disk images: converts between a floppy disk and the bytes of a file that stores one.
//
//     floppy::Disk disk = decode_disk_image(bytes, "game.mgt").disk();
//     Bytes converted = image_for(disk, "game.dsk").encode();
//
// Nothing here reads or writes a host file; disk_file.hpp does.
#pragma once

#include "acolyte/media/disk_layout.hpp"

namespace acolyte::media {

/// The most bytes that an unpacked image of sectors may have.
constexpr std::size_t disk_image_limit = 16 * mib;
/// The most bytes that an unpacked HFE or SCP file, or a disk's KryoFlux streams, may have.
constexpr std::size_t flux_image_limit = 256 * mib;
/// The extensions of the formats in release 0.1. `format_named_by` knows those of every format.
inline constexpr std::array disk_extensions{".mgt", ".img", ".sad", ".dsk", ".ssd", ".dsd"};

/// How an image file is built.
enum class Container {
    plain,    ///< Nothing but sectors: .mgt, .img, .ssd, .dsd and some .dsk.
    sad,      ///< A short header that gives the geometry, then the sectors.
    dsk,      ///< A list of sectors for each track. A changed disk is saved as extended DSK.
    hfe,      ///< The bit cells of one turn of each track, as a Gotek plays them.
    scp,      ///< The times between flux changes, over several turns of each track.
    kryoflux, ///< The same as a file for each track, which `read_unpacked` joins into one.
};

/// Returns true for a recording of a disk's flux. It can be read, but is never written.
constexpr bool is_flux(Container container) {
    return container == Container::scp || container == Container::kryoflux;
}

/// The layout of a plain image, which has no header to state it.
struct Shape {
    filesystem::Geometry geometry;
    filesystem::SideOrder order = filesystem::SideOrder::alternating;

    /// Reads tracks and sides such as "40x2", then optionally "-sd" (single density) or "-dfs",
    /// then optionally "-img" (side after side). Other text is an Error.
    static Shape parse(std::string_view text);
    /// Returns the text that `parse` reads.
    std::string text() const;
    bool operator==(const Shape&) const = default;
};

/// Returns the shapes that a plain image of this size could have, the commonest first. They include
/// larger ones, since an image may be cut short.
std::vector<Shape> shapes_for(std::size_t size);

/// A disk as a file stores it: as tracks or as sectors, depending on the container.
struct DiskImage {
    /// The disk's sectors. Of a container of tracks, these are the regular ones that `view_of`
    /// finds.
    filesystem::Volume volume;
    filesystem::SideOrder order;
    Container container = Container::plain;
    Bytes dsk_file{};                  ///< The whole file, if the container is a DSK.
    std::vector<Shape> other_shapes{}; ///< Other shapes that suit the contents equally well.
    std::string remark{};              ///< A warning for the user who opens it, or empty.
    Bytes hfe_file{};                  ///< The whole file, if the container is an HFE.
    /// The tracks that were decoded from bit cells or flux, which would be slow to decode again.
    std::optional<floppy::Disk> decoded_tracks{};
    /// True if `decoded_tracks` are only the even cylinders of a dump.
    bool double_stepped = false;
    Bytes trailer{}; ///< The bytes after the last sector of a plain or SAD image that is too long.

    /// Returns the disk with its tracks laid out, ready for a drive.
    floppy::Disk disk() const;
    /// Returns an image of the same container and layout that holds `disk` instead. Throws an Error
    /// if it cannot hold that disk.
    DiskImage holding(const floppy::Disk& disk) const;
    /// Returns the bytes of the file. A short image is written at its full size. For flux,
    /// this and `holding` throw an Error.
    Bytes encode() const;
    /// Returns a text such as "extended DSK; 80 tracks, two sides, double density".
    std::string description() const;
};

/// Decodes an unpacked image, whose format is recognised by its contents. Any other file is an
/// Error that says what it seems to be. A plain image gets `shape` if that is given, and otherwise
/// the shape that best agrees with its directory and its files' chains of sectors. `file_name`
/// matters only where the contents cannot decide.
DiskImage decode_disk_image(ByteView bytes, std::string_view file_name,
                            const std::optional<Shape>& shape = {});

/// Returns true if the bytes start with an image's signature or a disk's directory.
bool looks_like_disk(ByteView bytes);

/// Returns an image in the format that the name's extension stands for. Throws an Error if that
/// format would lose any part of the disk.
DiskImage image_for(const floppy::Disk& disk, std::string_view file_name);

} // namespace acolyte::media
