// `acolyte disk check`, which lists faults and can write a repaired copy.
#include "acolyte/filesystem/repair.hpp"
#include "disk.hpp"
#include "report.hpp"

namespace acolyte::cli {

int check_disk(const DiskOptions& options) {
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
        floppy::Disk disk = file.image().disk();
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
