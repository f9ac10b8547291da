// The subcommands of `acolyte disk` that change an image. Nothing is written until the whole change
// has succeeded.
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "disk.hpp"
#include "filesystem/file_edits.hpp"
#include "host/user_files.hpp"
#include "media/transfer/disk_menu.hpp"
#include "report.hpp"

#include <fmt/core.h>

namespace acolyte::cli {
namespace {

using filesystem::File;
using filesystem::Volume;

/// Opens the image, applies `change` to its disk and saves it. The image's folder is locked
/// meanwhile, so that two commands cannot lose each other's changes.
int change_disk(const DiskOptions& options, const std::function<void(floppy::Disk&)>& change) {
    const media::UserFiles files(report, options.keep_versions);
    const media::FolderLock lock = files.lock(media::host_file_of(options.image));
    media::DiskFile file = open_image(options);
    return with_error_context(options.image.string(), [&] {
        if (!file.writable())
            throw Error("cannot write: the file is read-only");
        floppy::Disk disk = file.image().disk();
        change(disk);
        // Flux is never rewritten, so for that a new file is no failure.
        const bool is_flux = file.is_flux();
        if (const auto obstacle = file.save(disk, files)) {
            const std::string message =
                *obstacle + "; the disk is saved as " + file.path().string();
            if (!is_flux)
                throw Error(message);
            report(options.image.string() + ": " + message);
        }
        return exit_status::success;
    });
}

/// This is `change_disk` for a change that works on sectors and files instead of on tracks.
int change_files(const DiskOptions& options, const std::function<void(Volume&)>& change) {
    return change_disk(options, [&](floppy::Disk& disk) { media::edit_volume(disk, change); });
}

/// Returns the files that the names match. Throws an Error if any of them may not be changed.
std::vector<File> files_to_change(const DiskOptions& options, const Volume& volume) {
    std::vector<File> files = find_files(catalogue_for_editing(volume).files, options.names);
    for (const File& file : files) {
        check_has_own_entry(volume, file);
        if (file.locked && !options.force)
            throw Error("\"" + file.name + "\" is protected; --force overrules that");
    }
    return files;
}

/// Loads a tape, or converts a file that is a snapshot already.
media::Import snapshot_from(const DiskOptions& options, const Path& path) {
    const Bytes bytes = media::read_unpacked(path).bytes;
    const media::Format format = media::identify(bytes, path);
    if (is_snapshot(format) && media::format_named_by(path) == format && !options.loading)
        return media::import_bytes(bytes, path, {.name = options.import.name});
    if (!is_tape(format))
        throw Error("not a tape, so it cannot be loaded to make a snapshot");
    return session::snapshot_of_tape(bytes, format,
                                     options.import.name
                                         ? filesystem::name_on_disk(*options.import.name)
                                         : media::disk_name_for(path),
                                     options.loading.value_or(session::TapeSnapshotOptions{}));
}

/// Loading takes seconds, so it is done before the image is locked.
int put_snapshots(const DiskOptions& options) {
    if (options.import.start || options.import.autostart)
        throw Error("a snapshot takes neither --start nor --run");
    // A mistake in the image's name should not have to wait for the tapes.
    with_error_context(options.image.string(), [&] { media::read_unpacked(options.image); });
    std::vector<media::Import> imports;
    imports.reserve(options.files.size());
    for (const Path& path : options.files) {
        imports.push_back(
            with_error_context(path.string(), [&] { return snapshot_from(options, path); }));
        for (const std::string& remark : imports.back().remarks)
            report(path.string() + ": " + remark);
    }
    return change_files(options, [&](Volume& volume) {
        for (std::size_t i = 0; i < imports.size(); ++i)
            with_error_context(options.files[i].string(),
                               [&] { put_import(volume, imports[i], options.import.replace); });
    });
}

} // namespace

int put_files(const DiskOptions& options) {
    if (options.import.name && options.files.size() > 1)
        throw Error("--name takes one file");
    if (options.import.type == filesystem::FileType::snapshot_48k)
        return put_snapshots(options);
    if (options.loading)
        throw Error("--model, --basic, --roms and --block are only for --as snapshot");
    return change_files(options, [&](Volume& volume) {
        for (const Path& path : options.files)
            for (const std::string& remark : media::put_file(volume, path, options.import))
                report(path.string() + ": " + remark);
    });
}

int make_menu(const DiskOptions& options) {
    std::vector<std::string> remarks;
    const int status = change_files(
        options, [&](Volume& volume) { remarks = media::add_menu(volume, options.force); });
    for (const std::string& remark : remarks)
        report(options.image.string() + ": " + remark);
    return status;
}

int erase_files(const DiskOptions& options) {
    return change_files(options, [&](Volume& volume) {
        filesystem::erase_files(volume, files_to_change(options, volume));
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
    // The successes are printed only once the disk has been saved.
    std::string recovered;
    const int status = change_files(options, [&](Volume& volume) {
        const filesystem::Recovery recovery =
            filesystem::recover_files(volume, find_files(erased_files(volume), options.names),
                                      filesystem::name_on_disk(options.new_name));
        for (const std::string& failure : recovery.failures)
            report(options.image.string() + ": " + failure);
        for (const File& file : recovery.recovered)
            recovered += fmt::format("recovered \"{}\" as {}\n", file.name, file.type_name);
        if (recovered.empty())
            throw Error("no file could be recovered");
    });
    std::cout << recovered;
    return status;
}

int write_sector(const DiskOptions& options) {
    const Path& path = options.input.value();
    constexpr std::size_t largest_sector = 1024;
    const Bytes data =
        with_error_context(path.string(), [&] { return media::read_file(path, largest_sector); });
    return change_disk(options, [&](floppy::Disk& disk) {
        media::write_sector(disk, chosen_sector(options), data);
    });
}

} // namespace acolyte::cli
