// How FM and MFM record a byte: as 16 bit cells, in which a clock cell comes before each data cell.
// A cell is 1 if the flux changes in it. A mark is a byte that lacks some of its clock pulses.
#pragma once

#include "acolyte/floppy/fields.hpp"

namespace acolyte::media::flux {

constexpr std::size_t cells_per_byte = 16;
constexpr u16 mfm_sync_cells = 0x4489;
constexpr u16 mfm_index_sync_cells = 0x5224;

constexpr std::size_t cells_per_turn(floppy::Encoding encoding) {
    return floppy::track_length(encoding) * cells_per_byte;
}

/// Returns the byte in the data cells. The first cell is the highest bit.
constexpr u8 data_in(u16 cells) {
    unsigned bits = cells & 0x5555U;
    bits = (bits | bits >> 1) & 0x3333;
    bits = (bits | bits >> 2) & 0x0F0F;
    return static_cast<u8>(bits | bits >> 4);
}

/// Returns cells that have the byte as their data, and no clock pulses.
constexpr u16 as_data_cells(u8 byte) {
    unsigned bits = byte;
    bits = (bits | bits << 4) & 0x0F0F;
    bits = (bits | bits << 2) & 0x3333;
    return (bits | bits << 1) & 0x5555;
}

/// Returns the cells for a byte of a track. MFM has a clock pulse only between two zeros, so it
/// needs the last bit of the byte before.
constexpr u16 cells_of(floppy::Encoding encoding, floppy::Cell cell, bool last_bit) {
    const u16 data = as_data_cells(cell.byte);
    if (encoding == floppy::Encoding::fm) {
        const u8 clock = !cell.mark ? 0xFF : cell.byte == floppy::mark::index ? 0xD7 : 0xC7;
        return as_data_cells(clock) << 1 | data;
    }
    if (cell.mark && cell.byte == floppy::mark::sync)
        return mfm_sync_cells;
    if (cell.mark && cell.byte == floppy::mark::index_sync)
        return mfm_index_sync_cells;
    return data | (~(data << 1 | data >> 1 | (last_bit ? 0x8000 : 0)) & 0xAAAA);
}

/// Returns true if the clock cells suit the data cells of an ordinary byte. Damage seldom leaves
/// them so.
constexpr bool has_good_clock(floppy::Encoding encoding, u16 cells, bool last_bit) {
    return cells == cells_of(encoding, {data_in(cells)}, last_bit);
}

} // namespace acolyte::media::flux
