// The files that disks are kept in.
#pragma once

#include "acolyte/media/disk_layout.hpp"

namespace acolyte::media {

constexpr std::size_t disk_image_limit = 16 * mib;
inline constexpr std::array disk_extensions{".mgt", ".img", ".sad", ".dsk", ".ssd", ".dsd"};

enum class Container {
    plain, ///< Nothing but sectors: .mgt, .img, .ssd, .dsd and some .dsk.
    sad,
    dsk, ///< Extended, or the older kind, which is saved as extended.
};

/// What a plain image does not say of itself.
struct Shape {
    filesystem::Geometry geometry;
    filesystem::SideOrder order = filesystem::SideOrder::alternating;

    /// Tracks and sides such as "40x2", and then any of "-sd", "-dfs" and "-img".
    static Shape parse(std::string_view text);
    std::string text() const;
    bool operator==(const Shape&) const = default;
};

/// Those in which a plain image of this size could be read, the commonest first.
std::vector<Shape> shapes_for(std::size_t size);

struct DiskImage {
    /// Of a DSK, this is only what `view_of` shows.
    filesystem::Volume volume;
    filesystem::SideOrder order;
    Container container = Container::plain;
    Bytes dsk_file{};
    std::vector<Shape> other_shapes{}; ///< That the contents suit just as well.
    std::string remark{};              ///< What whoever opens it should be told.

    floppy::Disk disk() const;
    /// The same kind of image with another disk in it. One that it cannot hold is an Error.
    DiskImage holding(const floppy::Disk& disk) const;
    /// The file's bytes, with nothing left out.
    Bytes encode() const;
    /// As in "extended DSK; 80 tracks, two sides, double density".
    std::string description() const;
};

/// Recognises an unpacked image by its contents; anything else is an Error that says what it is.
/// A plain image has `shape`, or else the one that its directory and chains bear out best.
/// `file_name` counts only where the contents cannot decide.
DiskImage decode_disk_image(ByteView bytes, std::string_view file_name,
                            const std::optional<Shape>& shape = {});

/// True if it has the signature of an image, or the directory of a disk.
bool looks_like_disk(ByteView bytes);

/// An image of the kind that the name's extension says. One that would lose anything is an Error.
DiskImage image_for(const floppy::Disk& disk, std::string_view file_name);

} // namespace acolyte::media
