#include "acolyte/floppy/drive.hpp"

#include <algorithm>

namespace acolyte::floppy {
namespace {

std::size_t position_at(Cycles time, Encoding encoding) {
    return time % revolution / byte_time(encoding);
}

} // namespace

void Drive::step(bool inward) {
    cylinder_ = std::clamp(cylinder_ + (inward ? 1 : -1), 0, Disk::cylinders - 1);
}

Cell Drive::read(Cycles time, int side, Encoding encoding) const {
    const Track* track = disk_ ? disk_->track(cylinder_, side) : nullptr;
    if (track == nullptr || track->encoding() != encoding)
        return {};
    return track->at(position_at(time, encoding));
}

void Drive::write(Cycles time, int side, Encoding encoding, Cell cell) {
    if (disk_ && !disk_->write_protected())
        disk_->write(cylinder_, side, encoding, position_at(time, encoding), cell);
}

void Drive::visit(StateVisitor& visitor) {
    visitor.field("cylinder", cylinder_, Disk::cylinders - 1);
    bool loaded = disk_.has_value();
    visitor.field("loaded", loaded);
    if (visitor.loading())
        disk_ = loaded ? std::optional(Disk()) : std::nullopt;
    if (loaded)
        visitor.part("disk", *disk_);
}

} // namespace acolyte::floppy
