// The subcommands of `acolyte disk` that copy files and sectors out.
#include "disk_reading.hpp"

#include "core/plural.hpp"
#include "disk_collection.hpp"
#include "host/folder_export.hpp"
#include "host/user_files.hpp"
#include "report.hpp"

#include <fmt/format.h>

namespace acolyte::cli {
namespace {

using filesystem::File;
using media::Form;

/// Writes `bytes` to a file, or to standard output if `path` is "-". It refuses to overwrite the
/// disk image, and to send anything but text to a terminal.
void write_output(const DiskOptions& options, const Path& path, ByteView bytes, bool is_text) {
    if (path == "-") {
        if (!is_text && media::output_is_terminal())
            throw Error("these bytes are not text; name a file with -o");
        std::cout << text_of(bytes);
        return;
    }
    media::UserFiles files(report, options.keep_versions);
    const media::UserFiles::Hold image = files.hold({options.image, "the disk image"});
    with_error_context(path.string(), [&] { files.write(path, bytes); });
}

Form form_for(const DiskOptions& options, const File& file) {
    return options.form.value_or(media::forms_for(file).front());
}

/// Returns a file in the form that was asked for. A damaged file is an Error without `--salvage`.
Bytes export_bytes(const DiskOptions& options, const filesystem::Volume& volume, const File& file) {
    return with_error_context(options.image.string(), [&] {
        if (!file.damage.empty() && !options.salvage)
            throw Error(fmt::format("\"{}\" is damaged: {}; --salvage gets what is left", file.name,
                                    file.damage));
        return media::export_whole_file(file, salvage_contents(volume, file),
                                        form_for(options, file));
    });
}

/// Copies each file to a new name in the folder, and prints that name. A file that fails is
/// reported, but the others are still copied. Returns how many were.
std::size_t get_into_folder(const DiskOptions& options, const filesystem::Volume& volume,
                            const std::vector<File>& files) {
    const Path folder = options.folder.value_or("");
    media::make_folder(folder);
    std::size_t copied = 0;
    for (const File& file : files) {
        try {
            const Path path =
                media::free_name_beside(folder / media::export_name(file, form_for(options, file)));
            write_output(options, path, export_bytes(options, volume, file), false);
            std::cout << printable(path.string()) << '\n';
            ++copied;
        } catch (const Error& error) {
            report(error.what());
        }
    }
    return copied;
}

/// Somebody who writes a file's raw bytes to a name such as picture.png has probably forgotten
/// `--as`, so this tells them of it.
void warn_if_name_suggests_conversion(const Path& output, const File& file) {
    for (const Form form : media::forms_for(file)) {
        const media::FormName& name = media::forms.at(static_cast<std::size_t>(form));
        if (form != Form::raw && media::has_extension(output.string(), name.extension))
            report(fmt::format("{}: has the file's own bytes; --as {} converts them",
                               output.string(), name.id));
    }
}

/// Returns the files that match any of the names. Unlike `find_files`, it lets a name match none.
std::vector<File> files_matching(const std::vector<File>& files,
                                 const std::vector<std::string>& names) {
    std::vector<std::string> matching;
    for (const std::string& name : names) {
        try {
            find_files(files, {name});
            matching.push_back(name);
        } catch (const Error&) {
            // In a collection, most disks lack any given file.
        }
    }
    const bool none = files.empty() || (matching.empty() && !names.empty());
    return none ? std::vector<File>() : find_files(files, matching);
}

/// Returns a folder that does not exist yet, named after an image.
Path new_folder_for(const Path& image, const Path& parent) {
    const std::string stem = media::stem_of_image(image);
    Path folder = parent / stem;
    std::error_code ignored;
    for (int number = 2; exists(symlink_status(folder, ignored)); ++number)
        folder = parent / fmt::format("{} ({})", stem, number);
    return folder;
}

int get_from_collection(const DiskOptions& options) {
    if (options.output)
        throw Error("-o takes one image; name a folder with -d");
    std::size_t wanted = 0;
    std::size_t copied = 0;
    DiskCollection collection(options);
    collection.for_each([&](const media::DiskFile& image) {
        const std::vector<File> files =
            files_matching(catalogue_for(options, image.volume()).files, options.names);
        if (files.empty())
            return;
        DiskOptions for_disk = options;
        for_disk.image = image.path();
        for_disk.folder = new_folder_for(image.path(), options.folder.value_or(""));
        wanted += files.size();
        copied += get_into_folder(for_disk, image.volume(), files);
    });
    std::cout << collection.summary(
                     count_of(copied, "file") + " copied" +
                     (copied < wanted ? fmt::format(" and {} not", wanted - copied) : ""))
              << '\n';
    const bool found_nothing = wanted == 0 && !options.names.empty();
    if (found_nothing)
        report("no disk has a file that matches " + options.names.front());
    return collection.worst_status(copied < wanted || found_nothing ? exit_status::bad_input
                                                                    : exit_status::success);
}

int get_from_image(const DiskOptions& options) {
    const media::DiskFile image = open_image(options);
    const filesystem::Volume& volume = image.volume();
    const std::vector<File> files = with_error_context(options.image.string(), [&] {
        return find_files(catalogue_for(options, volume).files, options.names);
    });
    if (!options.output)
        return get_into_folder(options, volume, files) == files.size() ? exit_status::success
                                                                       : exit_status::bad_input;
    if (files.size() > 1 && options.form != Form::tap)
        throw Error(fmt::format("{}: {} files match, but -o takes several only with --as tap; "
                                "name a folder with -d",
                                options.image.string(), files.size()));
    Bytes bytes;
    for (const File& file : files) {
        if (files.size() > 1 && std::ranges::count(media::forms_for(file), Form::tap) == 0)
            report(fmt::format("\"{}\" is left out: a tape cannot hold it", file.name));
        else
            append(bytes, export_bytes(options, volume, file));
    }
    write_output(options, *options.output, bytes, form_for(options, files.front()) == Form::text);
    if (options.form == Form::raw)
        warn_if_name_suggests_conversion(*options.output, files.front());
    return exit_status::success;
}

/// Returns true if the first image is a disk that has a file of this name.
bool first_image_has(const DiskOptions& options, const std::string& name) {
    try {
        const media::DiskFile image(options.image, media::read_unpacked(options.image),
                                    options.shape);
        return !files_matching(catalogue_for(options, image.volume()).files, {name}).empty();
    } catch (const Error&) {
        return false;
    }
}

} // namespace

int get_files(const DiskOptions& given) {
    // The images come before the names. An argument that could be either is a name.
    DiskOptions options = given;
    const auto is_image = [&](const std::string& argument) {
        return is_image_or_folder(argument) &&
               (!options.more_images.empty() || !first_image_has(options, argument));
    };
    for (; !options.names.empty() && is_image(options.names.front());
         options.names.erase(options.names.begin()))
        options.more_images.emplace_back(options.names.front());
    return holds_several_disks(options) ? get_from_collection(options) : get_from_image(options);
}

filesystem::Place chosen_sector(const DiskOptions& options) {
    if (options.track > 0xFF || options.sector > 0xFF || options.side > 1)
        throw Error("tracks and sectors are numbered up to 255, and sides 0 and 1");
    return {low(options.track | options.side << 7), low(options.sector)};
}

int read_sector(const DiskOptions& options) {
    const floppy::Disk disk = open_image(options).image().disk();
    const floppy::Sector sector = with_error_context(
        options.image.string(), [&] { return media::sector_at(disk, chosen_sector(options)); });
    if (sector.bad_crc)
        report(options.image.string() + ": " + chosen_sector(options).text() + " has a bad CRC");
    if (options.output)
        write_output(options, *options.output, sector.data, false);
    else
        for (std::size_t at = 0; at < sector.data.size(); at += 16)
            std::cout << hex_dump_row(sector.data, at, 16) << '\n';
    return exit_status::success;
}

} // namespace acolyte::cli
