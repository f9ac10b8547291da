#include "acolyte/media/disk_file.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "host/flux_files.hpp"
#include "host/folders.hpp"
#include "host/user_files.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/formats.hpp"
#include "media/flux/flux_decoder.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::media {
namespace {

/// Returns the image's own file name: that of the innermost zip member, or else the path's.
std::string image_file_name(const Path& path, const std::vector<Wrapping>& wrappings) {
    for (const Wrapping& wrapping : std::vector(wrappings.rbegin(), wrappings.rend()))
        if (wrapping.member)
            return safe_file_name(Path(*wrapping.member).filename().string());
    return path.filename().string();
}

bool is_archive_extension(const Path& name) {
    const std::string extension = lower_case(name.extension().string());
    return extension == ".gz" || extension == ".zip";
}

Path without_archive_extensions(Path name) {
    while (is_archive_extension(name))
        name = name.stem();
    return name;
}

/// Returns the bytes of an image that holds `disk`, after decoding them to see that they do.
Bytes encode_and_check(const DiskImage& image, const floppy::Disk& disk) {
    Bytes contents = image.encode();
    const Shape shape{image.volume.geometry(), image.order};
    const floppy::Disk read_back = disk_format_of(image.container).load(contents, "", shape).disk();
    const auto sectors_of = [](const floppy::Track* track) {
        return track != nullptr ? floppy::read_sectors(*track) : std::vector<floppy::Sector>();
    };
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder) {
        for (int side = 0; side < floppy::Disk::sides; ++side) {
            const std::vector<floppy::Sector> found = sectors_of(read_back.track(cylinder, side));
            for (const floppy::Sector& sector : sectors_of(disk.track(cylinder, side)))
                if (!sector.bad_crc &&
                    std::ranges::none_of(found, [&](const floppy::Sector& other) {
                        return other.number == sector.number && other.data == sector.data;
                    }))
                    throw Error(filesystem::Place::at(cylinder, side, sector.number).text() +
                                " would not read back from the image");
        }
    }
    return contents;
}

bool have_same_tracks(const floppy::Disk& one, const floppy::Disk& other) {
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder)
        for (int side = 0; side < floppy::Disk::sides; ++side)
            if (!flux::is_same_track(one.track(cylinder, side), other.track(cylinder, side)))
                return false;
    return true;
}

/// Returns an image of a disk that cannot go into its own file.
DiskImage fallback_image(const floppy::Disk& disk, Container own) {
    try {
        return image_for(disk, fallback_disk_extension);
    } catch (const Error&) {
        // Bit cells and flux may have sectors that overlap, which only an HFE holds.
        if (own != Container::hfe && !is_flux(own))
            throw;
        return hfe_format.create(disk, "");
    }
}

} // namespace

DiskFile::DiskFile(Path path, const Unpacked& contents, const std::optional<Shape>& shape)
    : path_(std::move(path)),
      image_(decode_disk_image(contents.bytes, image_file_name(path_, contents.wrappings), shape)),
      checksum_(media::checksum(contents.bytes)), wrappings_(contents.wrappings) {
    if (!is_flux())
        contents_ = contents.bytes;
    // A caller that builds its own Unpacked may have filled in only `gzip_layers`.
    if (wrappings_.empty())
        wrappings_.resize(contents.gzip_layers);
    add_remark(image_.remark, contents.remark);
}

bool DiskFile::is_same_image(const DiskFile& other) const {
    return is_same_file(host_file_of(path_), host_file_of(other.path_)) &&
           std::ranges::equal(wrappings_, other.wrappings_, {}, &Wrapping::member,
                              &Wrapping::member);
}

std::optional<std::string> DiskFile::save(const floppy::Disk& disk) {
    return save(disk, UserFiles());
}

std::optional<std::string> DiskFile::save(const floppy::Disk& disk, const UserFiles& files,
                                          std::optional<std::string> obstacle) {
    if (is_flux() && !obstacle && have_same_tracks(disk, image_.disk()))
        return std::nullopt;
    DiskImage image = [&] {
        try {
            return image_.holding(disk);
        } catch (const Error& error) {
            obstacle = error.what();
            return fallback_image(disk, image_.container);
        }
    }();
    Bytes contents = encode_and_check(image, disk);
    if (!obstacle && contents == image_.encode())
        return std::nullopt;
    try {
        if (!obstacle)
            replace_contents(contents, files);
    } catch (const Error& error) {
        obstacle = error.what();
    }
    const Path before = path_;
    if (obstacle)
        save_to_new_file(image, contents, files);
    image_ = std::move(image);
    contents_ = std::move(contents);
    checksum_ = media::checksum(contents_);
    // If the old file had been deleted, the new one has its name and there is nothing to report.
    return path_ != before ? obstacle : std::nullopt;
}

void DiskFile::replace_contents(ByteView contents, const UserFiles& files) const {
    const Path file = host_file_of(path_);
    // The file is read again, because a zip's other members may have changed.
    const Bytes packed =
        rewrap(read_file(file, file_limit), wrappings_, file_limit, [&](ByteView old) {
            if (!std::ranges::equal(old, contents_))
                throw Error("changed by another program");
            return Bytes(contents.begin(), contents.end());
        });
    files.write(file, packed, FileOwner::drives);
}

/// The new file is gzipped if the old one was, unless it was in a zip or the container has changed.
void DiskFile::save_to_new_file(const DiskImage& image, ByteView contents, const UserFiles& files) {
    const bool from_streams = image_.container == Container::kryoflux;
    Path name =
        from_streams ? name_for_streams(path_) + ".raw" : image_file_name(path_, wrappings_);
    std::vector<Wrapping> wrappings = wrappings_;
    if (image.container != image_.container ||
        std::ranges::any_of(wrappings, [](const auto& one) { return one.member.has_value(); })) {
        name = without_archive_extensions(name);
        wrappings.clear();
    }
    if (image.container != image_.container)
        name.replace_extension(disk_format_of(image.container).extensions.front());
    Bytes file(contents.begin(), contents.end());
    for (std::size_t layer = 0; layer < wrappings.size(); ++layer)
        file = gzip(file);

    const auto write_in = [&](const Path& folder) {
        const Path path = free_name_beside(folder / name);
        files.write(path, file, FileOwner::drives);
        path_ = path;
        wrappings_ = wrappings;
    };
    try {
        // A folder's path may be "." or end in a slash.
        write_in((is_folder(path_) ? real_path(path_) : host_file_of(path_)).parent_path());
    } catch (const Error&) {
        make_folder(user_data_folder());
        write_in(user_data_folder());
    }
}

void write_disk_image(const Path& path, const floppy::Disk& disk) {
    UserFiles().write(path, encode_disk_file(path, disk));
}

Bytes encode_disk_file(const Path& path, const floppy::Disk& disk) {
    const Path name = without_archive_extensions(path.filename());
    Bytes file = encode_and_check(image_for(disk, name.string()), disk);
    // The innermost archive's extension comes first.
    std::string inner = name.string();
    const std::string extensions = path.filename().string().substr(inner.size());
    for (const std::string_view extension : split(extensions, '.')) {
        if (extension.empty())
            continue;
        file = lower_case(extension) == "gz" ? gzip(file) : put_in_zip({}, inner, file);
        inner += "." + std::string(extension);
    }
    return file;
}

Path free_name_beside(const Path& path) {
    const std::string stem = without_archive_extensions(path.filename()).stem().string();
    const std::string extensions = path.filename().string().substr(stem.size());
    Path candidate = path;
    std::error_code ignored;
    for (int number = 2; exists(symlink_status(candidate, ignored)); ++number)
        candidate.replace_filename(stem + " (" + std::to_string(number) + ")" + extensions);
    return candidate;
}

} // namespace acolyte::media
