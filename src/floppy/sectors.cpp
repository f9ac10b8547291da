#include "acolyte/floppy/sectors.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/floppy/fields.hpp"

namespace acolyte::floppy {
namespace {

u16 field_crc(Encoding encoding, u8 address_mark, ByteView contents) {
    u16 crc = add_to_crc(crc_before_mark(encoding), address_mark);
    for (const u8 byte : contents)
        crc = add_to_crc(crc, byte);
    return crc;
}

class TrackWriter {
public:
    explicit TrackWriter(Encoding encoding) : track_(encoding) {}

    void gap(std::size_t length) {
        while (length-- > 0)
            put({framing_of(track_.encoding()).gap_byte});
    }

    void field(u8 address_mark, ByteView contents, bool bad_crc) {
        for (std::size_t i = 0; i < preamble_size(track_.encoding()); ++i)
            put(preamble_cell(track_.encoding(), i, address_mark));
        for (const u8 byte : contents)
            put({byte});
        const u16 crc = field_crc(track_.encoding(), address_mark, contents) ^ (bad_crc ? 1 : 0);
        put({high(crc)});
        put({low(crc)});
    }

    Track finish() {
        gap(track_.size() - position_);
        return track_;
    }

private:
    void put(Cell cell) {
        if (position_ == track_.size())
            throw Error("the sectors do not fit on a track");
        track_.set(position_++, cell);
    }

    Track track_;
    std::size_t position_ = 0;
};

struct Field {
    Bytes contents;
    bool good_crc;
};

Field read_field(const Track& track, std::size_t mark_position, std::size_t size) {
    Bytes bytes(size + crc_size);
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = track.at(mark_position + 1 + i).byte;
    const bool good_crc = field_crc(track.encoding(), track.at(mark_position).byte, bytes) == 0;
    bytes.resize(size);
    return {std::move(bytes), good_crc};
}

/// The sector whose ID mark is at `position`.
std::optional<Sector> read_sector(const Track& track, std::size_t position) {
    const auto [id, good_id] = read_field(track, position, id_size);
    if (!good_id)
        return std::nullopt;
    position += id_size + crc_size;
    MarkDetector detector;
    for (int distance = 0; distance < framing_of(track.encoding()).data_mark_distance; ++distance) {
        const auto found = detector.feed(track.encoding(), track.at(++position));
        if (found && mark::is_data(*found)) {
            auto [data, good] = read_field(track, position, sector_size(id[3]));
            return Sector{id[0], id[1], id[2], id[3], std::move(data), !bit(*found, 1), !good};
        }
    }
    return std::nullopt;
}

} // namespace

Track format_track(Encoding encoding, std::span<const Sector> sectors) {
    const bool mfm = encoding == Encoding::mfm;
    TrackWriter writer(encoding);
    writer.gap(mfm ? 60 : 40);
    for (const Sector& sector : sectors) {
        const std::array id{sector.cylinder, sector.side, sector.number, sector.size_code};
        writer.field(mark::id, id, false);
        writer.gap(framing_of(encoding).gap_after_id);
        writer.field(sector.deleted ? mark::deleted_data : mark::data, sector.data, sector.bad_crc);
        writer.gap(mfm ? 24 : 10);
    }
    return writer.finish();
}

std::vector<Sector> read_sectors(const Track& track) {
    std::vector<Sector> sectors;
    MarkDetector detector;
    // The syncs of the first mark may lie before the index hole.
    const std::size_t syncs = framing_of(track.encoding()).syncs;
    for (std::size_t position = track.size() - syncs; position < 2 * track.size(); ++position)
        if (detector.feed(track.encoding(), track.at(position)) == mark::id)
            if (auto sector = read_sector(track, position))
                sectors.push_back(std::move(*sector));
    return sectors;
}

} // namespace acolyte::floppy
