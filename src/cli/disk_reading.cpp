// The subcommands of `acolyte disk` that leave the image as it is.
#include "acolyte/filesystem/repair.hpp"
#include "disk.hpp"
#include "host/media_files.hpp"
#include "host/user_files.hpp"
#include "report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace acolyte::cli {
namespace {

using filesystem::Catalogue;
using filesystem::File;
using media::Form;
using Json = nlohmann::ordered_json;

/// Reads the catalogue. With `--erased`, it lists the erased files instead of the others.
Catalogue catalogue_for(const DiskOptions& options, const filesystem::Volume& volume) {
    Catalogue catalogue = read_catalogue(volume);
    if (options.erased)
        catalogue.files = erased_files(volume);
    return catalogue;
}

Json to_json(const File& file) {
    const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
    return {{"number", file.number},
            {"name", file.name},
            {"type", file.type_name},
            {"sectors", file.sectors},
            {"length", file.length},
            {"type_number", static_cast<int>(file.type)},
            {"start", or_null(file.start)},
            {"autostart", or_null(file.autostart)},
            {"hidden", file.hidden},
            {"protected", file.locked},
            {"compressed", file.compressed},
            {"damage", file.damage.empty() ? Json() : Json(file.damage)}};
}

void print_json(const Catalogue& catalogue, const media::DiskImage& image) {
    Json files = Json::array();
    for (const File& file : catalogue.files)
        files.push_back(to_json(file));
    const filesystem::Geometry& geometry = image.volume.geometry();
    std::cout << Json{{"files", files},
                      {"system", name_of(catalogue.system)},
                      {"title", catalogue.title},
                      {"image", image.description()},
                      {"tracks", geometry.cylinders},
                      {"sides", geometry.sides},
                      {"sector_size", geometry.sector_size},
                      {"free_sectors", catalogue.free_sectors}}
                     .dump()
              << '\n';
}

void print_table(const Catalogue& catalogue, const media::DiskImage& image) {
    std::cout << fmt::format("{} disk{} ({})\n", name_of(catalogue.system),
                             catalogue.title.empty() ? "" : " \"" + catalogue.title + "\"",
                             image.description());
    constexpr auto row = "{:>3}  {:12} {:14} {:>7} {:>7}  {}";
    const auto print = [](const std::string& line) {
        std::cout << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    };
    if (!catalogue.files.empty())
        print(fmt::format(row, "#", "Name", "Type", "Sectors", "Bytes", ""));
    for (const File& file : catalogue.files)
        print(fmt::format(row, file.number, file.name, file.type_name, file.sectors, file.length,
                          details_of(file)));
    std::cout << fmt::format("{} file{}, {}K free\n", catalogue.files.size(),
                             catalogue.files.size() == 1 ? "" : "s",
                             catalogue.free_sectors * image.volume.geometry().sector_size / kib);
}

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
        return media::export_file(file, salvage_contents(volume, file), form_for(options, file));
    });
}

/// Copies each file to a new name in the folder, and prints that name. A file that fails is
/// reported and changes the exit status, but the others are still copied.
int get_into_folder(const DiskOptions& options, const filesystem::Volume& volume,
                    const std::vector<File>& files) {
    const Path folder = options.folder.value_or("");
    media::make_folder(folder);
    int status = exit_status::success;
    for (const File& file : files) {
        try {
            const Path path =
                media::free_name_beside(folder / media::export_name(file, form_for(options, file)));
            write_output(options, path, export_bytes(options, volume, file), false);
            std::cout << printable(path.string()) << '\n';
        } catch (const Error& error) {
            report(error.what());
            status = exit_status::bad_input;
        }
    }
    return status;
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

} // namespace

int list_files(const DiskOptions& options) {
    const std::vector<media::MediaFile> disks = with_error_context(
        options.image.string(), [&] { return media::read_disk_files(options.image); });
    for (const media::MediaFile& disk : disks) {
        const Path& path = disk.path;
        const media::DiskFile file = with_error_context(
            path.string(), [&] { return decode_image(options, path, disk.contents); });
        const Catalogue catalogue = catalogue_for(options, file.volume());
        if (options.json) {
            print_json(catalogue, file.image());
            if (disks.size() > 1)
                report(fmt::format("{}: this is {}, the first of {} disks", options.image.string(),
                                   path.string(), disks.size()));
            break;
        }
        if (disks.size() > 1)
            std::cout << (&disk == disks.data() ? "" : "\n") << printable(path.string()) << '\n';
        print_table(catalogue, file.image());
    }
    return exit_status::success;
}

int get_files(const DiskOptions& options) {
    const media::DiskFile image = open_image(options);
    const filesystem::Volume& volume = image.volume();
    const std::vector<File> files = with_error_context(options.image.string(), [&] {
        return find_files(catalogue_for(options, volume).files, options.names);
    });
    if (!options.output)
        return get_into_folder(options, volume, files);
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
