// `acolyte disk ls`.
#include "acolyte/filesystem/repair.hpp"
#include "core/plural.hpp"
#include "disk_collection.hpp"
#include "disk_reading.hpp"
#include "host/media_files.hpp"
#include "report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace acolyte::cli {
namespace {

using filesystem::Catalogue;
using filesystem::File;
using Json = nlohmann::ordered_json;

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

Json to_json(const Catalogue& catalogue, const media::DiskImage& image) {
    Json files = Json::array();
    for (const File& file : catalogue.files)
        files.push_back(to_json(file));
    const filesystem::Geometry& geometry = image.volume.geometry();
    return Json{{"files", files},
                {"system", name_of(catalogue.system)},
                {"title", catalogue.title},
                {"image", image.description()},
                {"tracks", geometry.cylinders},
                {"sides", geometry.sides},
                {"sector_size", geometry.sector_size},
                {"free_sectors", catalogue.free_sectors}};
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
    std::cout << fmt::format("{}, {}K free\n", count_of(catalogue.files.size(), "file"),
                             catalogue.free_sectors * image.volume.geometry().sector_size / kib);
}

/// Prints one JSON array, with an object for each disk and for each file that cannot be read.
int list_collection_as_json(const DiskOptions& options) {
    Json disks = Json::array();
    DiskCollection collection(options);
    collection.for_each(
        [&](const media::DiskFile& file) {
            Json disk{{"path", printable(file.path().string())}};
            disk.update(to_json(catalogue_for(options, file.volume()), file.image()));
            disks.push_back(std::move(disk));
        },
        [&](const Path& path, const std::string& cause) {
            disks.push_back({{"path", printable(path.string())}, {"error", printable(cause)}});
        });
    std::cout << disks.dump() << '\n';
    return collection.worst_status(exit_status::success);
}

int list_collection(const DiskOptions& options) {
    std::size_t files = 0;
    DiskCollection collection(options);
    collection.for_each([&](const media::DiskFile& file) {
        const Catalogue catalogue = catalogue_for(options, file.volume());
        files += catalogue.files.size();
        std::cout << printable(file.path().string()) << '\n';
        print_table(catalogue, file.image());
        std::cout << std::endl;
    });
    std::cout << collection.summary(count_of(files, "file")) << '\n';
    return collection.worst_status(exit_status::success);
}

/// Lists the disk in one file, or the disks in one zip.
int list_one_file(const DiskOptions& options) {
    const std::vector<media::MediaFile> disks = with_error_context(
        options.image.string(), [&] { return media::read_disk_files(options.image); });
    const auto decode = [&](const media::MediaFile& disk) {
        return with_error_context(disk.path.string(),
                                  [&] { return decode_image(options, disk.path, disk.contents); });
    };
    if (options.json) {
        const media::DiskFile file = decode(disks.front());
        std::cout << to_json(catalogue_for(options, file.volume()), file.image()).dump() << '\n';
        if (disks.size() > 1)
            report(fmt::format("{}: this is {}, the first of {} disks", options.image.string(),
                               file.path().string(), disks.size()));
        return exit_status::success;
    }
    int status = exit_status::success;
    for (const media::MediaFile& disk : disks) {
        try {
            const media::DiskFile file = decode(disk);
            if (disks.size() > 1)
                std::cout << (&disk == disks.data() ? "" : "\n") << printable(disk.path.string())
                          << '\n';
            print_table(catalogue_for(options, file.volume()), file.image());
        } catch (const Error& error) {
            report(error.what());
            status = exit_status::bad_input;
        }
    }
    return status;
}

} // namespace

Catalogue catalogue_for(const DiskOptions& options, const filesystem::Volume& volume) {
    Catalogue catalogue = read_catalogue(volume);
    if (options.erased)
        catalogue.files = erased_files(volume);
    return catalogue;
}

int list_files(const DiskOptions& options) {
    if (!names_collection(options))
        return list_one_file(options);
    return options.json ? list_collection_as_json(options) : list_collection(options);
}

} // namespace acolyte::cli
