// The subcommands of `acolyte disk` that make a new image.
#include "disk.hpp"
#include "filesystem/filler.hpp"
#include "host/user_files.hpp"
#include "media/disk/holes.hpp"
#include "report.hpp"

namespace acolyte::cli {
namespace {

using filesystem::Volume;

std::vector<media::UserFiles::Hold> hold_images(media::UserFiles& files,
                                                const DiskOptions& options) {
    std::vector holds{files.hold({options.image, "the disk that is being read"})};
    for (const Path& image : options.more_images)
        holds.push_back(files.hold({image, "a disk that is being read"}));
    return holds;
}

/// Writes the bytes that `encode` makes for the new image's path.
void write_encoded_image(const DiskOptions& options,
                         const std::function<Bytes(const Path&)>& encode) {
    const Path path = options.output.value_or(options.image);
    media::UserFiles files(report, options.keep_versions);
    const auto images =
        options.output ? hold_images(files, options) : std::vector<media::UserFiles::Hold>();
    with_error_context(path.string(), [&] {
        files.refuse_if_open(path);
        refuse_to_replace_without_force(options, path);
        files.write(path, encode(path));
    });
}

/// Puts filler into the disk's unreadable sectors if the format has no other way to record them.
Bytes encode_with_holes(const Path& path, const floppy::Disk& disk) {
    try {
        return media::encode_disk_file(path, disk);
    } catch (const Error&) {
        const floppy::Disk filled = media::with_filler_in_holes(disk);
        if (filled.shares_all_tracks_with(disk))
            throw;
        Bytes bytes = media::encode_disk_file(path, filled);
        report(path.string() + ": has filler in its unreadable sectors; a .dsk would keep what "
                               "could be read of them");
        return bytes;
    }
}

/// Returns the part of a disk that a plain image can hold, for `--lossy`: the sectors that fit its
/// regular geometry, on the usual number of cylinders. The others hold filler.
floppy::Disk regular_part_of(const floppy::Disk& disk) {
    const Volume view = media::view_of(disk);
    filesystem::Geometry geometry = view.geometry();
    geometry.cylinders = geometry.nominal_cylinders();
    Volume volume(geometry);
    for (const filesystem::Place place : geometry.places()) {
        if (view.readable(place))
            std::ranges::copy(view.sector(place), volume.sector(place).begin());
        else
            write_filler(volume, place);
    }
    return media::to_disk(volume);
}

} // namespace

void refuse_output_that_is_read(const DiskOptions& options) {
    media::UserFiles files;
    const auto images = hold_images(files, options);
    const Path& output = options.output.value();
    with_error_context(output.string(), [&] { files.refuse_if_open(output); });
}

void write_new_image(const DiskOptions& options, const floppy::Disk& disk) {
    write_encoded_image(options, [&](const Path& path) { return encode_with_holes(path, disk); });
}

int new_disk(const DiskOptions& options) {
    const auto is = [&](const char* extension) {
        return media::has_extension(options.image.string(), extension);
    };
    Volume volume(options.shape              ? options.shape->geometry
                  : is(".ssd") || is(".dsd") ? filesystem::Geometry::dfs(80, is(".ssd") ? 1 : 2)
                                             : filesystem::Geometry());
    write_empty_catalogue(volume);
    if (options.directory_tracks)
        with_error_context(options.image.string(),
                           [&] { set_directory_tracks(volume, *options.directory_tracks); });
    if (options.input)
        with_error_context(options.input->string(), [&] {
            add_file(volume, media::system_file_in(media::read_unpacked(*options.input).bytes,
                                                   *options.input));
        });
    write_new_image(options, media::to_disk(volume));
    return exit_status::success;
}

int convert_disk(const DiskOptions& options) {
    const floppy::Disk disk = media::disk_with_holes(open_image(options).image());
    write_encoded_image(options, [&](const Path& path) {
        return media::encode_disk_file(path, options.lossy ? regular_part_of(disk) : disk);
    });
    return exit_status::success;
}

} // namespace acolyte::cli
