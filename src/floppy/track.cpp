#include "acolyte/floppy/track.hpp"

namespace acolyte::floppy {

Cell Track::at(std::size_t position) const {
    position %= size();
    return {bytes_[position], bit(marks_[position / 8], static_cast<int>(position % 8))};
}

void Track::set(std::size_t position, Cell cell) {
    position %= size();
    bytes_[position] = cell.byte;
    const u8 mask = 1 << position % 8;
    u8& marks = marks_[position / 8];
    marks = cell.mark ? marks | mask : marks & ~mask;
}

void Track::visit(StateVisitor& visitor) {
    visitor.field("encoding", encoding_, Encoding::fm);
    visitor.block("bytes", bytes_);
    visitor.block("marks", marks_);
}

} // namespace acolyte::floppy
