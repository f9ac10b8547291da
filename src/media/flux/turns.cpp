#include "media/flux/turns.hpp"

#include <cmath>

namespace acolyte::media::flux {

Turns::Turns(const CellStream& cells) : cells_(cells), starts_(cells.indexes()) {
    const std::size_t usual = cells_per_turn(cells.encoding());
    const auto is_no_turn = [&](std::size_t start, std::size_t end) {
        return end - start < usual * 3 / 4 || end - start > usual * 5 / 4;
    };
    follow_index_ =
        starts_.size() > 1 && std::ranges::adjacent_find(starts_, is_no_turn) == starts_.end();
    if (follow_index_)
        return;
    starts_ = {0, std::clamp<std::size_t>(cells.size(), 1, usual)};
    while (starts_.back() + usual <= cells.size())
        starts_.push_back(starts_.back() + usual);
}

double Turns::angle_of(std::size_t position) const {
    // The flux before the first index and after the last is measured by the nearest whole turn.
    const auto end = std::upper_bound(starts_.begin() + 1, starts_.end() - 1, position);
    const auto start = static_cast<double>(end[-1]);
    const double turns =
        (static_cast<double>(position) - start) / (static_cast<double>(*end) - start);
    return turns - std::floor(turns);
}

std::vector<floppy::Cell> Turns::bytes_of_turn(std::size_t turn) const {
    const floppy::Encoding encoding = cells_.encoding();
    const u8 index_byte =
        encoding == floppy::Encoding::mfm ? floppy::mark::index_sync : floppy::mark::index;
    const u16 index_cells = cells_of(encoding, {index_byte, true}, false);
    const std::size_t end = starts_[turn + 1];
    std::size_t position = starts_[turn];
    auto mark = std::ranges::lower_bound(cells_.marks(), position);
    if (mark != cells_.marks().end())
        position += (*mark - position) % cells_per_byte;

    std::vector<floppy::Cell> bytes;
    for (; position + cells_per_byte / 2 <= end; position += cells_per_byte) {
        // A mark that overlaps the one before it is passed over.
        while (mark != cells_.marks().end() && *mark + cells_per_byte / 2 < position)
            ++mark;
        const bool at_mark = mark != cells_.marks().end() && *mark < position + cells_per_byte / 2;
        if (at_mark)
            position = *mark++;
        bytes.push_back(
            {cells_.byte_at(position), at_mark || cells_.cells_at(position) == index_cells});
    }
    return bytes;
}

} // namespace acolyte::media::flux
