#include "media/disk/formats.hpp"

#include "acolyte/media/archive.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <vector>

namespace acolyte::media {

const DiskFormat* identify_disk_format(ByteView file) {
    const DiskFormat* best = nullptr;
    FormatMatch best_match = FormatMatch::none;
    for (const DiskFormat* format : disk_formats) {
        if (const FormatMatch match = format->identify(file); match > best_match) {
            best = format;
            best_match = match;
        }
    }
    return best;
}

const DiskFormat* disk_format_named_by(std::string_view file_name) {
    for (const DiskFormat* format : disk_formats)
        for (const std::string_view extension : format->extensions)
            if (has_extension(file_name, extension))
                return format;
    return nullptr;
}

const DiskFormat& disk_format_of(Container container) {
    const auto* found = std::ranges::find(disk_formats, container, &DiskFormat::container);
    return *disk_formats.at(found - disk_formats.begin());
}

std::string disk_extensions_text(DiskKinds kinds) {
    std::vector<std::string_view> extensions;
    for (const DiskFormat* format : disk_formats)
        if (!is_flux(format->container) && (kinds == DiskKinds::all || format->stores_mgt_disks))
            std::ranges::copy(format->extensions, std::back_inserter(extensions));
    return fmt::format("{} or {}", fmt::join(extensions.begin(), extensions.end() - 1, ", "),
                       extensions.back());
}

} // namespace acolyte::media
