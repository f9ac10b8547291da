// The subcommands of `acolyte disk` that change an image or make one. Each does all or nothing.
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "disk.hpp"
#include "report.hpp"

#include <fmt/core.h>

namespace acolyte::cli {
namespace {

using filesystem::File;
using filesystem::Volume;

int change_disk(const DiskOptions& options, const std::function<void(floppy::Disk&)>& change) {
    const media::FolderLock lock(media::host_file_of(options.image));
    media::DiskFile file = open_image(options);
    return naming(options.image.string(), [&] {
        if (!file.writable())
            throw Error("cannot write: the file is read-only");
        floppy::Disk disk = file.image().disk();
        change(disk);
        const auto obstacle = file.save(disk);
        if (obstacle)
            throw Error(*obstacle + "; the disk is saved as " + file.path().string());
        return exit_status::success;
    });
}

int change_files(const DiskOptions& options, const std::function<void(Volume&)>& change) {
    return change_disk(options, [&](floppy::Disk& disk) { media::edit_volume(disk, change); });
}

std::vector<File> files_to_change(const DiskOptions& options, const Volume& volume) {
    std::vector<File> files = find_files(read_catalogue(volume).files, options.names);
    for (const File& file : files) {
        if (!has_own_entry(volume, file))
            throw Error("\"" + file.name + "\" is not in an MGT disk's main directory");
        if (file.locked && !options.force)
            throw Error("\"" + file.name + "\" is protected; --force overrules that");
    }
    return files;
}

void write_new_image(const DiskOptions& options, const Path& path, const floppy::Disk& disk) {
    naming(path.string(), [&] {
        std::error_code ignored;
        if (options.image != path && equivalent(path, media::host_file_of(options.image), ignored))
            throw Error("will not be overwritten: it is the disk that is being read");
        if (!options.force && is_regular_file(path, ignored) && file_size(path, ignored) > 0)
            throw Error("it exists already; --force replaces it");
        media::write_disk_image(path, disk);
    });
}

/// What `view_of` shows, on as many cylinders as the common images have.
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

void refuse_own_name(const DiskOptions& options, const Path& path) {
    if (path == options.image)
        throw Error(path.string() + ": will not be overwritten: it is the disk that is being read");
}

} // namespace

int put_files(const DiskOptions& options) {
    if (options.import.name && options.files.size() > 1)
        throw Error("--name takes one file");
    return change_files(options, [&](Volume& volume) {
        for (const Path& path : options.files)
            for (const std::string& remark : media::put_file(volume, path, options.import))
                report(path.string() + ": " + remark);
    });
}

int erase_files(const DiskOptions& options) {
    return change_files(options, [&](Volume& volume) {
        for (const File& file : files_to_change(options, volume))
            erase_file(volume, file.number);
    });
}

int rename_file(const DiskOptions& options) {
    return change_files(options, [&](Volume& volume) {
        const std::vector<File> files = files_to_change(options, volume);
        if (files.size() > 1)
            throw Error(fmt::format("{} files match, but only one can be renamed", files.size()));
        rename_file(volume, files.front().number, filesystem::name_on_disk(options.new_name));
    });
}

int recover_files(const DiskOptions& options) {
    std::string done;
    const int status = change_files(options, [&](Volume& volume) {
        const std::vector<File> files = find_files(erased_files(volume), options.names);
        for (const File& file : files) {
            try {
                recover_file(volume, file, filesystem::name_on_disk(options.new_name));
                done += fmt::format("recovered \"{}\" as {}\n", file.name, file.type_name);
            } catch (const Error& error) {
                if (files.size() == 1)
                    throw;
                report(fmt::format("{}: file {} stays erased: {}", options.image.string(),
                                   file.number, error.what()));
            }
        }
        if (done.empty())
            throw Error("no file could be recovered");
    });
    std::cout << done;
    return status;
}

int write_sector(const DiskOptions& options) {
    const Path& path = options.input.value();
    const Bytes data = naming(path.string(), [&] { return media::read_file(path, 1024); });
    return change_disk(
        options, [&](floppy::Disk& disk) { media::write_sector(disk, place_in(options), data); });
}

int new_disk(const DiskOptions& options) {
    const auto is = [&](const char* extension) {
        return media::has_extension(options.image.string(), extension);
    };
    Volume volume(options.shape              ? options.shape->geometry
                  : is(".ssd") || is(".dsd") ? filesystem::Geometry::dfs(80, is(".ssd") ? 1 : 2)
                                             : filesystem::Geometry());
    write_empty_catalogue(volume);
    if (options.input)
        naming(options.input->string(), [&] {
            add_file(volume, media::system_file_in(media::read_unpacked(*options.input).bytes,
                                                   *options.input));
        });
    write_new_image(options, options.image, media::to_disk(volume));
    return exit_status::success;
}

int convert_disk(const DiskOptions& options) {
    refuse_own_name(options, options.output.value());
    const floppy::Disk disk = open_image(options).image().disk();
    write_new_image(options, *options.output, options.lossy ? regular_part_of(disk) : disk);
    return exit_status::success;
}

int check_disk(const DiskOptions& options) {
    if (options.output)
        refuse_own_name(options, *options.output);
    const media::DiskFile file = open_image(options);
    const std::vector<std::string> faults = find_faults(file.volume());
    for (const std::string& fault : faults)
        std::cout << fault << '\n';
    if (faults.empty())
        std::cout << "no faults\n";
    if (options.output) {
        floppy::Disk disk = file.image().disk();
        std::vector<std::string> done;
        naming(options.image.string(), [&] { done = media::repair_disk(disk); });
        write_new_image(options, *options.output, disk);
        for (const std::string& line : done)
            std::cout << "repaired " << line << '\n';
        for (const std::string& fault : find_faults(media::view_of(disk)))
            std::cout << "not repaired: " << fault << '\n';
    }
    return faults.empty() ? exit_status::success : exit_status::check_failed;
}

} // namespace acolyte::cli
