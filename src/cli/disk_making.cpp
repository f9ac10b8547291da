// The subcommands of `acolyte disk` that make a new image.
#include "disk.hpp"
#include "host/user_files.hpp"
#include "report.hpp"

namespace acolyte::cli {
namespace {

using filesystem::Volume;

media::UserFiles::Hold hold_image(media::UserFiles& files, const DiskOptions& options) {
    return files.hold({options.image, "the disk that is being read"});
}

/// Returns the part of a disk that a plain image can hold, for `--lossy`: the sectors that fit its
/// regular geometry, on the usual number of cylinders.
floppy::Disk regular_part_of(const floppy::Disk& disk) {
    const Volume view = media::view_of(disk);
    filesystem::Geometry geometry = view.geometry();
    geometry.cylinders = geometry.nominal_cylinders();
    Volume volume(geometry);
    for (const filesystem::Place place : geometry.places())
        if (view.geometry().has(place))
            std::ranges::copy(view.sector(place), volume.sector(place).begin());
    return media::to_disk(volume);
}

} // namespace

void refuse_output_that_is_read(const DiskOptions& options) {
    media::UserFiles files;
    const media::UserFiles::Hold image = hold_image(files, options);
    const Path& output = options.output.value();
    with_error_context(output.string(), [&] { files.refuse_if_open(output); });
}

void write_new_image(const DiskOptions& options, const floppy::Disk& disk) {
    const Path path = options.output.value_or(options.image);
    media::UserFiles files(report, options.keep_versions);
    const media::UserFiles::Hold image = options.output ? hold_image(files, options) : nullptr;
    with_error_context(path.string(), [&] {
        files.refuse_if_open(path);
        refuse_to_replace_without_force(options, path);
        files.write(path, media::encode_disk_file(path, disk));
    });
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
    const floppy::Disk disk = open_image(options).image().disk();
    write_new_image(options, options.lossy ? regular_part_of(disk) : disk);
    return exit_status::success;
}

} // namespace acolyte::cli
