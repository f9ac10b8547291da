// Reads an ID or data field from cells, and rebuilds a damaged one from several turns.
#pragma once

#include "media/flux/pll.hpp"

namespace acolyte::media::flux {

struct FieldBytes {
    u8 address_mark = 0;
    Bytes contents;
    bool good_crc = false;
    bool good_clock = true; ///< False if any byte had wrong clock cells.
};

/// Reads the field whose address mark is at `position`. `size` leaves out the mark and the CRC.
FieldBytes field_at(const CellStream& cells, std::size_t position, std::size_t size);

/// Gives each bit the value that most copies of a field have. `positions` are those of the copies'
/// address marks, and there must be at least one.
///
/// Damage can gain or lose cells, so a copy that is outvoted is lined up with the others again. A
/// tie goes to a copy with good clock cells. If no more than two ties remain, both ways of each are
/// tried. Trying more would let wrong data pass the 16-bit CRC too often.
FieldBytes vote_on_field(const CellStream& cells, std::span<const std::size_t> positions,
                         std::size_t size);

} // namespace acolyte::media::flux
