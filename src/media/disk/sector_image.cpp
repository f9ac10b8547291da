#include "media/disk/sector_image.hpp"

#include "acolyte/core/error.hpp"
#include "core/plural.hpp"
#include "filesystem/filler.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/holes.hpp"

#include <fmt/core.h>

namespace acolyte::media {

filesystem::Volume
sectors_for_new_image(const floppy::Disk& disk,
                      const std::function<bool(const filesystem::Geometry&)>& can_store) {
    const filesystem::Volume view = view_of(disk);
    const filesystem::Geometry& geometry = view.geometry();
    if (!can_store(geometry))
        throw Error(fmt::format("this kind of image cannot hold a {}disk of {}; a .dsk can",
                                geometry.is_dfs() ? "DFS " : "", geometry.text()));
    for (const filesystem::Place place : geometry.places())
        if (!view.readable(place) && !filesystem::is_filler(view.sector(place)))
            throw Error(place.text() + " is missing or has a bad CRC, which only a .dsk can hold");
    return to_volume(disk, geometry);
}

std::vector<Shape> shapes_with_trailer(std::size_t size) {
    // A file of whole sectors is more likely a larger image that was cut short.
    constexpr std::size_t smallest_sector_size = 256;
    if (size % smallest_sector_size == 0 && !shapes_for(size).empty())
        return {};
    std::vector<Shape> shapes;
    // Every shape's size is a multiple of 1K.
    for (std::size_t whole = size / kib * kib; whole > 0 && size - whole <= longest_image_trailer;
         whole -= kib)
        for (const Shape& shape : shapes_for(whole))
            if (shape.geometry.size() == whole && whole < size)
                shapes.push_back(shape);
    return shapes;
}

DiskImage load_sector_image(ByteView sectors, const Shape& shape, Container container) {
    const std::size_t size = shape.geometry.size();
    ByteView trailer;
    if (sectors.size() > size && sectors.size() - size <= longest_image_trailer) {
        trailer = sectors.subspan(size);
        sectors = sectors.first(size);
    }
    DiskImage image{.volume = {sectors, shape.order, shape.geometry},
                    .order = shape.order,
                    .container = container,
                    .trailer = {trailer.begin(), trailer.end()}};
    image.remark = remark_about_filler(image.volume);
    if (!trailer.empty())
        add_remark(image.remark,
                   fmt::format("the image is {} too long; what follows its last sector is "
                               "kept in this file, but is no part of the disk",
                               count_of(trailer.size(), "byte")));
    return image;
}

Bytes save_sector_image(const DiskImage& image) {
    Bytes bytes = image.volume.image(image.order);
    append(bytes, image.trailer);
    return bytes;
}

floppy::Disk disk_from_sector_image(const DiskImage& image) {
    return to_disk(image.volume);
}

DiskImage sector_image_holding(const DiskImage& image, const floppy::Disk& disk) {
    return {.volume = to_volume(disk, image.volume.geometry()),
            .order = image.order,
            .container = image.container,
            .trailer = image.trailer};
}

} // namespace acolyte::media
