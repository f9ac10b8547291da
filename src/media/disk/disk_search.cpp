#include "media/disk/disk_search.hpp"

#include "acolyte/media/disk_file.hpp"
#include "media/disk/dsk_format.hpp"
#include "media/disk/formats.hpp"
#include "media/disk/holes.hpp"
#include "media/disk/sector_image.hpp"

#include <vector>

namespace acolyte::media {

namespace {

std::vector<std::optional<Shape>> possible_shapes_of(ByteView contents) {
    const DiskFormat* format = identify_disk_format(contents);
    std::vector<std::optional<Shape>> shapes;
    if (format == nullptr || format->container == Container::plain) {
        std::ranges::copy(shapes_for(contents.size()), std::back_inserter(shapes));
        if (format != nullptr)
            std::ranges::copy(shapes_with_trailer(contents.size()), std::back_inserter(shapes));
    }
    // Any other container states its own shape, and a file that no shape suits gets its Error.
    if (shapes.empty())
        shapes.emplace_back();
    return shapes;
}

} // namespace

std::optional<floppy::Disk>
find_possible_disk(ByteView contents, const Path& name,
                   const std::function<bool(const floppy::Disk&)>& matches) {
    for (const std::optional<Shape>& shape : possible_shapes_of(contents)) {
        const DiskImage image = decode_disk_image(contents, name.string(), shape);
        floppy::Disk disk = image.disk();
        if (matches(disk))
            return disk;
        floppy::Disk stored = image.container == Container::dsk ? stored_tracks_of_dsk(contents)
                                                                : with_readable_filler(disk);
        if (!stored.shares_all_tracks_with(disk) && matches(stored))
            return stored;
    }
    return std::nullopt;
}

std::vector<floppy::Disk> possible_disks(ByteView contents, const Path& name) {
    std::vector<floppy::Disk> disks;
    for (const std::optional<Shape>& shape : possible_shapes_of(contents))
        disks.push_back(decode_disk_image(contents, name.string(), shape).disk());
    return disks;
}

} // namespace acolyte::media
