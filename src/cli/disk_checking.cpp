// `acolyte disk check`, which lists faults and can write a repaired copy.
#include "acolyte/filesystem/repair.hpp"
#include "disk_collection.hpp"
#include "media/disk/holes.hpp"
#include "report.hpp"

#include <fmt/core.h>

namespace acolyte::cli {
namespace {

int check_collection(const DiskOptions& options) {
    if (options.output)
        throw Error("--repair takes one image");
    std::size_t faulty = 0;
    DiskCollection collection(options);
    collection.for_each([&](const media::DiskFile& file) {
        const std::vector<std::string> faults = find_faults(file.volume());
        for (const std::string& line :
             faults.empty() ? std::vector<std::string>{"no faults"} : faults)
            std::cout << printable(file.path().string()) << ": " << line << std::endl;
        faulty += faults.empty() ? 0 : 1;
    });
    std::cout << collection.summary(fmt::format("{} with faults", faulty)) << '\n';
    return collection.worst_status(faulty == 0 ? exit_status::success : exit_status::check_failed);
}

} // namespace

int check_disk(const DiskOptions& options) {
    if (holds_several_disks(options))
        return check_collection(options);
    // This is refused before the faults are printed, so that they do not hide the refusal.
    if (options.output)
        refuse_output_that_is_read(options);
    const media::DiskFile file = open_image(options);
    const std::vector<std::string> faults = find_faults(file.volume());
    for (const std::string& fault : faults)
        std::cout << fault << '\n';
    if (faults.empty())
        std::cout << "no faults\n";
    if (options.output) {
        floppy::Disk disk = media::disk_with_holes(file.image());
        std::vector<std::string> repairs;
        with_error_context(options.image.string(), [&] { repairs = media::repair_disk(disk); });
        write_new_image(options, disk);
        for (const std::string& line : repairs)
            std::cout << "repaired " << line << '\n';
        for (const std::string& fault : find_faults(media::view_of(disk)))
            std::cout << "not repaired: " << fault << '\n';
    }
    return faults.empty() ? exit_status::success : exit_status::check_failed;
}

} // namespace acolyte::cli
