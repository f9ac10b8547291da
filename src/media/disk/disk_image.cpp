// Implements disk_image.hpp by passing each request to the right entry in the list of formats.
#include "acolyte/media/disk_image.hpp"

#include "acolyte/core/error.hpp"
#include "media/disk/formats.hpp"
#include "media/size_limit.hpp"

#include <fmt/core.h>

namespace acolyte::media {

floppy::Disk DiskImage::disk() const {
    return disk_format_of(container).extract_disk(*this);
}

DiskImage DiskImage::holding(const floppy::Disk& disk) const {
    return disk_format_of(container).replace_disk(*this, disk);
}

Bytes DiskImage::encode() const {
    return disk_format_of(container).save(*this);
}

std::string DiskImage::description() const {
    // Only in a plain image can the sides be in either order.
    const bool name_order =
        container == Container::plain && order == filesystem::SideOrder::sequential;
    return fmt::format("{}{}; {}", disk_format_of(container).name,
                       name_order ? ", side after side" : "", volume.geometry().text());
}

DiskImage decode_disk_image(ByteView bytes, std::string_view file_name,
                            const std::optional<Shape>& shape) {
    if (bytes.empty())
        throw Error("the file is empty");
    const DiskFormat* format = identify_disk_format(bytes);
    if (format == nullptr) {
        // The file may still be a plain image of a disk with no directory, unless its name says
        // that it has no sectors as such.
        const DiskFormat* named = disk_format_named_by(file_name);
        if (named == &hfe_format || named == &scp_format)
            throw Error(fmt::format("not a disk image: it lacks the header of a {} file",
                                    named->extensions.front()));
        format = &plain_mgt_format;
    }
    check_size(bytes.size(), format->size_limit);
    return format->load(bytes, file_name, shape);
}

bool looks_like_disk(ByteView bytes) {
    return identify_disk_format(bytes) != nullptr;
}

DiskImage image_for(const floppy::Disk& disk, std::string_view file_name) {
    const DiskFormat* format = disk_format_named_by(file_name);
    if (format == nullptr)
        throw Error("an image's name must end in " + disk_extensions_text());
    return format->create(disk, file_name);
}

} // namespace acolyte::media
