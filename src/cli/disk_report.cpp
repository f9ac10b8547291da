// `acolyte disk report`, which writes a gallery as one HTML file or as a folder of pages.
#include "core/plural.hpp"
#include "disk_collection.hpp"
#include "disk_reading.hpp"
#include "gallery.hpp"
#include "host/user_files.hpp"
#include "report.hpp"

#include <fmt/core.h>

namespace acolyte::cli {
namespace {

/// Only a page of an earlier report is replaced without `--force`.
void check_page_may_be_written(const DiskOptions& options, const Path& path) {
    with_error_context(path.string(), [&] {
        if (std::error_code ignored;
            is_regular_file(path, ignored) &&
            text_of(media::read_start_of_file(path, gallery_signature.size())) != gallery_signature)
            refuse_to_replace_without_force(options, path);
    });
}

void write_page(const DiskOptions& options, const Path& path, const std::string& title,
                const std::string& body) {
    check_page_may_be_written(options, path);
    media::make_folder(path.parent_path());
    with_error_context(path.string(), [&] {
        media::UserFiles(report, options.keep_versions)
            .write(path, bytes_of(gallery_page(title, body)));
    });
}

} // namespace

int write_report(const DiskOptions& options) {
    const Path output = options.output.value_or("report");
    const bool one_file = media::has_extension(output.string(), ".html") ||
                          media::has_extension(output.string(), ".htm");
    if (std::error_code ignored; !one_file && is_regular_file(output, ignored))
        throw Error(output.string() + ": a report goes into a folder, or a file called .html");
    const Path index = one_file ? output : output / "index.html";
    check_page_may_be_written(options, index);

    std::string cards;
    std::string sections;
    std::size_t number = 0;
    std::size_t files = 0;
    std::size_t faulty = 0;
    DiskCollection collection(options);
    const auto add_disk = [&](const media::DiskFile& disk) {
        // No name from the user's files goes into a link or a path.
        const std::string id = fmt::format("disk-{}", ++number);
        const std::string link = one_file ? "#" + id : id + ".html";
        const GalleryEntry entry = gallery_entry(disk, id, link);
        if (one_file)
            sections += entry.section;
        else
            write_page(options, output / link, disk.path().filename().string(),
                       "<a href=\"index.html\">All disks</a>\n" + entry.section);
        cards += entry.card;
        files += entry.files;
        faulty += entry.has_faults ? 1 : 0;
    };
    collection.for_each(add_disk, [&](const Path& path, const std::string& cause) {
        cards += failure_card(path, cause);
    });
    const std::string summary = collection.summary(
        fmt::format("{}, {} with faults", count_of(files, "file"), count_of(faulty, "disk")));
    if (number > 0) {
        write_page(options, index, "Disks", gallery_overview(summary, cards) + sections);
        std::cout << printable(index.string()) << '\n';
    }
    std::cout << summary << '\n';
    return collection.worst_status(exit_status::success);
}

} // namespace acolyte::cli
