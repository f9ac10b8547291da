#include "media/disk/dump_reading.hpp"

#include "media/disk/double_step.hpp"
#include "media/disk/holes.hpp"

namespace acolyte::media {
namespace {

bool has_sectors_from(const floppy::Disk& disk, int first_cylinder, int side) {
    for (int cylinder = first_cylinder; cylinder < floppy::Disk::cylinders; ++cylinder)
        if (const floppy::Track* track = disk.track(cylinder, side);
            track != nullptr && !read_sectors(*track).empty())
            return true;
    return false;
}

} // namespace

floppy::Disk disk_from_dump(const floppy::Disk& dump, bool was_double_stepped) {
    return with_unreadable_filler(was_double_stepped ? single_stepped(dump) : dump);
}

std::string remark_about_disk(const floppy::Disk& disk, const filesystem::Volume& view) {
    const filesystem::Geometry& geometry = view.geometry();
    std::string remark = remark_about_filler(view);
    if (geometry.sides == 1 && has_sectors_from(disk, 0, 1))
        add_remark(remark, "side 1 has another format, which is not listed");
    if (has_sectors_from(disk, geometry.cylinders, 0))
        add_remark(remark, "the cylinders from " + std::to_string(geometry.cylinders) +
                               " on have another format, which is not listed");
    return remark;
}

void add_remark(std::string& remark, std::string_view more) {
    if (!remark.empty() && !more.empty())
        remark += "; ";
    remark += more;
}

} // namespace acolyte::media
