#include "acolyte/media/disk_file.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <utility>

namespace acolyte::media {

DiskFile::DiskFile(Path path, const Unpacked& contents)
    : path_(std::move(path)), image_(decode_disk_image(contents.bytes, path_.filename().string())),
      gzip_layers_(contents.gzip_layers), checksum_(media::checksum(contents.bytes)) {}

std::optional<std::string> DiskFile::save(const filesystem::Volume& volume) {
    if (volume == image_.volume)
        return std::nullopt;
    Bytes file = volume.image(image_.order);
    const u32 new_checksum = media::checksum(file);
    for (int layer = 0; layer < gzip_layers_; ++layer)
        file = gzip(file);

    std::optional<std::string> diverted;
    try {
        if (read_unpacked(path_).bytes != image_.volume.image(image_.order))
            throw Error("changed by another program");
        write_file(path_, file);
    } catch (const Error& obstacle) {
        const Path beside = free_name_beside(path_);
        write_file(beside, file);
        if (std::exchange(path_, beside) != beside)
            diverted = obstacle.what();
    }
    image_.volume = volume;
    checksum_ = new_checksum;
    return diverted;
}

std::vector<floppy::Disk> possible_disks(ByteView contents, const Path& /*name*/) {
    return {to_disk({contents, filesystem::SideOrder::alternating}),
            to_disk({contents, filesystem::SideOrder::sequential})};
}

Path free_name_beside(const Path& path) {
    Path stem = path.stem();
    std::string extensions = path.extension().string();
    if (lower_case(extensions) == ".gz") {
        extensions.insert(0, stem.extension().string());
        stem = stem.stem();
    }
    Path candidate = path;
    std::error_code ignored;
    for (int number = 2; exists(symlink_status(candidate, ignored)); ++number)
        candidate.replace_filename(stem.string() + " (" + std::to_string(number) + ")" +
                                   extensions);
    return candidate;
}

} // namespace acolyte::media
