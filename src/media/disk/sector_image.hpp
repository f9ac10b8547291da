// What the formats share that store only the sectors' contents, and not the layout of each track.
#pragma once

#include "acolyte/media/disk_image.hpp"

#include <functional>

namespace acolyte::media {

/// Returns the sectors for a new image. Throws an Error if `can_store` refuses the disk's geometry,
/// or if the disk has anything that sectors alone cannot record, such as a bad CRC in a sector that
/// does not hold filler.
filesystem::Volume
sectors_for_new_image(const floppy::Disk& disk,
                      const std::function<bool(const filesystem::Geometry&)>& can_store);

/// Transfer programs and emulators may pad a file, or add a note to it. An image may have up to
/// this many bytes after its last sector.
constexpr std::size_t longest_image_trailer = 4 * kib;

/// Returns the shapes that a plain image of this size could have if it ends with a trailer.
std::vector<Shape> shapes_with_trailer(std::size_t size);

/// Reads the sectors of an image, with a remark about any filler or trailer.
DiskImage load_sector_image(ByteView sectors, const Shape& shape, Container container);
/// Returns the sectors, and then the trailer.
Bytes save_sector_image(const DiskImage& image);

/// These are the `extract_disk` and `replace_disk` of such a DiskFormat.
floppy::Disk disk_from_sector_image(const DiskImage& image);
DiskImage sector_image_holding(const DiskImage& image, const floppy::Disk& disk);

} // namespace acolyte::media
