#include "media/flux/hfe.hpp"

#include "acolyte/floppy/sectors.hpp"
#include "media/flux/cells.hpp"
#include "media/flux/flux_decoder.hpp"

#include <cstdlib>
#include <utility>

namespace acolyte::media::flux {
namespace {

constexpr std::string_view hfe_1_signature = "HXCPICFE";
constexpr std::string_view hfe_3_signature = "HXCHFEV3";
/// Offsets are counted in blocks. The first half of each block of a cylinder is side 0's.
constexpr std::size_t hfe_block = 512;
constexpr std::size_t hfe_half_block = hfe_block / 2;
/// The rate is in kilobits of MFM data a second. FM is stored at this rate too, with each of its
/// cells as two.
constexpr u16 hfe_usual_rate = 250;

/// Offsets in the file's header.
namespace hfe_header {
constexpr std::size_t revision = 8;
constexpr std::size_t cylinders = 9;
constexpr std::size_t sides = 10;
constexpr std::size_t rate = 12;
/// The table has a 16-bit block number and length for each cylinder.
constexpr std::size_t table_block = 18;
constexpr std::size_t write_allowed = 20;
} // namespace hfe_header

/// Version 3's opcodes. The file stores these, like the cells, with the first bit lowest.
namespace hfe_opcode {
constexpr u8 nothing = 0xF0;
constexpr u8 index = 0xF1;
constexpr u8 set_rate = 0xF2;  ///< The next byte is a cell's time in ticks of 36 MHz.
constexpr u8 skip_bits = 0xF3; ///< The next byte says how many cells of the one after to leave out.
constexpr u8 weak = 0xF4;
} // namespace hfe_opcode

constexpr u8 with_bits_reversed(u8 byte) {
    unsigned bits = byte << 4 | byte >> 4;
    bits = (bits & 0x33) << 2 | (bits & 0xCC) >> 2;
    return (bits & 0x55) << 1 | (bits & 0xAA) >> 1;
}

/// The place of one track's bytes in the file.
struct HfeSlot {
    std::size_t start = 0;
    std::size_t size = 0;

    std::size_t offset_of(std::size_t byte) const {
        return start + byte / hfe_half_block * hfe_block + byte % hfe_half_block;
    }
    bool is_within(ByteView file) const { return size == 0 || offset_of(size - 1) < file.size(); }
};

struct HfeLayout {
    bool has_opcodes;
    int cylinders;
    int sides;
    float cell_time;
    ByteView table;

    HfeSlot slot(int cylinder, int side) const {
        if (cylinder >= cylinders || side >= sides)
            return {};
        const std::size_t entry = std::size_t{4} * cylinder;
        return {word_at(table, entry) * hfe_block + side * hfe_half_block,
                word_at(table, entry + 2) / std::size_t{2}};
    }
};

HfeLayout read_hfe_layout(ByteView file) {
    ByteView rest = file;
    const ByteView header = take_bytes(rest, hfe_block, "the HFE's header");
    if (header[hfe_header::revision] > 1)
        throw Error("the HFE is of revision " + std::to_string(header[hfe_header::revision]) +
                    ", which is not known");
    const int cylinders = header[hfe_header::cylinders];
    const int sides = header[hfe_header::sides];
    if (cylinders == 0 || sides == 0 || sides > floppy::Disk::sides)
        throw Error("the HFE's header gives " + std::to_string(cylinders) + " cylinders and " +
                    std::to_string(sides) + " sides");
    rest = file;
    take_bytes(rest, word_at(header, hfe_header::table_block) * hfe_block, "the HFE");
    const u16 rate = word_at(header, hfe_header::rate);
    return {text_of(file).starts_with(hfe_3_signature), cylinders, sides,
            500'000 / static_cast<float>(rate != 0 ? rate : hfe_usual_rate),
            take_bytes(rest, std::size_t{4} * cylinders, "the HFE's table of tracks")};
}

struct HfeTrack {
    FluxTrack flux;
    std::size_t cell_count = 0;
    u8 rate_setting = 0; ///< This is the value of the first `set_rate`, or 0.
    bool has_weak_bits = false;
    bool has_varying_rate = false;
};

/// Reads as much of the slot as is in the file.
HfeTrack read_hfe_track(ByteView file, const HfeLayout& layout, const HfeSlot& slot) {
    Bytes bytes;
    for (std::size_t i = 0; i < slot.size && slot.offset_of(i) < file.size(); ++i)
        bytes.push_back(with_bits_reversed(file[slot.offset_of(i)]));

    HfeTrack track;
    std::vector<float>& intervals = track.flux.intervals;
    float cell_time = layout.cell_time;
    float elapsed = 0;
    std::optional<std::ptrdiff_t> index;
    int skipped = 0;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        u8 cells = bytes[at];
        // The cells that are skipped may be anything, so they can look like an opcode.
        if (layout.has_opcodes && cells == hfe_opcode::weak) {
            // These cells break the rules of both encodings, so the field will have a bad CRC.
            cells = 0b0100'0011;
            track.has_weak_bits = true;
        } else if (layout.has_opcodes && cells >= hfe_opcode::nothing && skipped == 0) {
            const u8 operand = at + 1 < bytes.size() ? bytes[at + 1] : 0;
            if (cells == hfe_opcode::index && !index)
                index = std::ssize(intervals);
            if (cells == hfe_opcode::skip_bits)
                skipped = operand % 8;
            if (cells == hfe_opcode::set_rate && operand != 0) {
                track.rate_setting = track.rate_setting != 0 ? track.rate_setting : operand;
                // A steady rate between two settings is stored as each of them in turn.
                track.has_varying_rate |= std::abs(track.rate_setting - operand) > 2;
                cell_time = static_cast<float>(operand) * 1000 / 36;
            }
            at += cells == hfe_opcode::set_rate || cells == hfe_opcode::skip_bits ? 1 : 0;
            continue;
        }
        for (int number = 7 - std::exchange(skipped, 0); number >= 0; --number) {
            elapsed += cell_time;
            ++track.cell_count;
            if (bit(cells, number))
                intervals.push_back(std::exchange(elapsed, 0.0F));
        }
    }
    // The track is a loop, so the time after its last change comes before its first.
    if (!intervals.empty())
        intervals.front() += elapsed;
    std::rotate(intervals.begin(), intervals.begin() + index.value_or(0), intervals.end());
    track.flux.indexes = {0, intervals.size()};
    return track;
}

/// Returns `size` bytes of cells. A track that is too long is cut, and one that is too short gets
/// more gap.
Bytes hfe_cells_of(const floppy::Track* track, std::size_t size) {
    Bytes bytes;
    // An unformatted track gets a steady signal with no marks, since a drive is never silent.
    if (track == nullptr) {
        bytes.resize(size, 0b0001'0001);
        return bytes;
    }
    const floppy::Encoding encoding = track->encoding();
    const floppy::Cell gap{floppy::framing_of(encoding).gap_byte};
    bool last_bit = bit(track->bytes().back(), 0);
    for (std::size_t position = 0; bytes.size() < size; ++position) {
        const floppy::Cell cell = position < track->size() ? track->at(position) : gap;
        const u16 cells = cells_of(encoding, cell, last_bit);
        for (const u8 half : {high(cells), low(cells)}) {
            if (encoding == floppy::Encoding::fm) {
                bytes.push_back(high(as_data_cells(half)));
                bytes.push_back(low(as_data_cells(half)));
            } else {
                bytes.push_back(half);
            }
        }
        last_bit = bit(cell.byte, 0);
    }
    bytes.resize(size);
    return bytes;
}

/// Returns `size` bytes that play the track in the time that `old` took. The padding is spread
/// evenly, because a player changes sides at the same byte of each.
Bytes hfe_3_bytes_for(const floppy::Track* track, const HfeTrack& old, std::size_t size) {
    Bytes bytes{hfe_opcode::index};
    if (old.rate_setting != 0)
        append(bytes, std::array{hfe_opcode::set_rate, old.rate_setting});
    const std::size_t room = size - bytes.size();
    const Bytes cells = hfe_cells_of(track, std::min(room, old.cell_count / 8));
    for (std::size_t i = 0, used = 0; i < room; ++i)
        bytes.push_back(used * room < (i + 1) * cells.size() ? cells[used++] : hfe_opcode::nothing);
    return bytes;
}

void store_in_slot(Bytes& file, const HfeSlot& slot, const Bytes& bytes) {
    for (std::size_t i = 0; i < bytes.size(); ++i)
        file[slot.offset_of(i)] = with_bits_reversed(bytes[i]);
}

/// Throws an Error unless the slot decodes to the track's sectors.
void check_hfe_track(ByteView file, const HfeSlot& slot, const floppy::Track* track) {
    const auto wanted = track != nullptr ? read_sectors(*track) : std::vector<floppy::Sector>();
    const auto found = decode_track(read_hfe_track(file, read_hfe_layout(file), slot).flux).track;
    if (!found && track != nullptr && !is_blank(*track) && read_all_sectors(*track).empty())
        throw Error("it has data but no sectors");
    if (!std::ranges::is_permutation(wanted,
                                     found ? read_sectors(*found) : std::vector<floppy::Sector>()))
        throw Error("its sectors would not read back");
}

void replace_hfe_track(Bytes& file, const HfeLayout& layout, const HfeSlot& slot,
                       const floppy::Track* track) {
    if (slot.size < hfe_half_block || slot.start < hfe_block || !slot.is_within(file))
        throw Error("the file has no room for it");
    const HfeTrack old = read_hfe_track(file, layout, slot);
    const TrackFromFlux decoded = decode_track(old.flux);
    if (old.has_weak_bits || old.has_varying_rate || (decoded.track && !decoded.as_recorded))
        throw Error("the file has more of it than Acolyte models");
    store_in_slot(file, slot,
                  layout.has_opcodes ? hfe_3_bytes_for(track, old, slot.size)
                                     : hfe_cells_of(track, slot.size));
    check_hfe_track(file, slot, track);
}

Bytes new_hfe_header(int cylinders, int sides, floppy::Encoding encoding) {
    constexpr u8 ibm_mfm = 0;
    constexpr u8 ibm_fm = 2;
    constexpr u16 rpm = 300;
    constexpr u8 shugart_interface = 7;
    Bytes header(hfe_1_signature.begin(), hfe_1_signature.end());
    append(header, std::array<u8, 4>{0, low(cylinders), low(sides),
                                     encoding == floppy::Encoding::fm ? ibm_fm : ibm_mfm});
    append_word(header, hfe_usual_rate);
    append_word(header, rpm);
    append(header, std::array<u8, 2>{shugart_interface, 1});
    append_word(header, 1);
    // The remaining flags, as FF, allow writing and ask for single steps.
    header.resize(hfe_block, 0xFF);
    return header;
}

} // namespace

bool is_hfe(ByteView file) {
    return text_of(file).starts_with(hfe_1_signature) || text_of(file).starts_with(hfe_3_signature);
}

FluxSource parse_hfe(ByteView file) {
    const HfeLayout layout = read_hfe_layout(file);
    FluxSource source;
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder) {
        for (int side = 0; side < floppy::Disk::sides; ++side) {
            const HfeSlot slot = layout.slot(cylinder, side);
            if (!slot.is_within(file) && source.warning.empty())
                source.warning = "the HFE is cut short at " + track_name(cylinder, side);
            if (slot.size != 0 && slot.start < file.size())
                source.tracks.push_back({cylinder, side, [file, layout, slot] {
                                             return read_hfe_track(file, layout, slot).flux;
                                         }});
        }
    }
    return source;
}

Bytes encode_hfe(const floppy::Disk& disk) {
    int cylinders = 1;
    int sides = 1;
    std::optional<floppy::Encoding> encoding;
    for (int i = 0; i < floppy::Disk::cylinders * floppy::Disk::sides; ++i) {
        if (const floppy::Track* track = disk.track(i / 2, i % 2)) {
            cylinders = i / 2 + 1;
            sides = std::max(sides, i % 2 + 1);
            encoding = encoding.value_or(track->encoding());
        }
    }
    constexpr std::size_t track_size = cells_per_turn(floppy::Encoding::mfm) / 8;
    constexpr std::size_t blocks = (track_size + hfe_half_block - 1) / hfe_half_block;
    Bytes file = new_hfe_header(cylinders, sides, encoding.value_or(floppy::Encoding::mfm));
    for (int cylinder = 0; cylinder < cylinders; ++cylinder) {
        append_word(file, 2 + cylinder * blocks);
        append_word(file, 2 * track_size);
    }
    file.resize(2 * hfe_block, 0xFF);
    file.resize((2 + cylinders * blocks) * hfe_block, 0x88);

    const HfeLayout layout = read_hfe_layout(file);
    for (int i = 0; i < cylinders * sides; ++i) {
        const HfeSlot slot = layout.slot(i / sides, i % sides);
        const floppy::Track* track = disk.track(i / sides, i % sides);
        store_in_slot(file, slot, hfe_cells_of(track, slot.size));
        with_error_context(track_name(i / sides, i % sides) + " cannot be kept in an HFE",
                           [&] { check_hfe_track(file, slot, track); });
    }
    return file;
}

Bytes update_hfe(ByteView file, const floppy::Disk& before, const floppy::Disk& after) {
    const HfeLayout layout = read_hfe_layout(file);
    Bytes updated(file.begin(), file.end());
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder) {
        for (int side = 0; side < floppy::Disk::sides; ++side) {
            const floppy::Track* track = after.track(cylinder, side);
            if (is_same_track(before.track(cylinder, side), track))
                continue;
            if (file[hfe_header::write_allowed] == 0)
                throw Error("the HFE's header says that it is write-protected");
            with_error_context(track_name(cylinder, side) + " cannot be kept in the HFE", [&] {
                replace_hfe_track(updated, layout, layout.slot(cylinder, side), track);
            });
        }
    }
    return updated;
}

} // namespace acolyte::media::flux
