#include "media/flux/sector_search.hpp"

#include "media/flux/voting.hpp"

#include <cmath>

namespace acolyte::media::flux {
namespace {

/// More than this many sectors cannot fit on a track.
constexpr std::size_t most_sectors_on_track = 64;
/// Copies of a sector are closer than this fraction of a turn. Two sectors of 128 bytes are twice
/// as far apart.
constexpr double same_place = 0.012;

/// One passing of a sector under the head. Positions are those of address marks.
struct Sighting {
    std::size_t id_position;
    std::optional<std::size_t> data_position;
    FieldBytes id;
    double angle;
};

/// The sightings of one sector, with those that have a good ID first.
using Sightings = std::vector<const Sighting*>;

/// Returns the positions of the bytes that follow three MFM syncs, or of FM's marks.
std::vector<std::size_t> address_marks_in(const CellStream& cells) {
    if (cells.encoding() == floppy::Encoding::fm)
        return cells.marks();
    constexpr u64 three_syncs = u64{mfm_sync_cells} * 0x0001'0001'0001;
    std::vector<std::size_t> positions;
    for (const std::size_t sync : cells.marks())
        if (const u64 window = cells.window_at(sync);
            window >> 16 == three_syncs && static_cast<u16>(window) != mfm_sync_cells)
            positions.push_back(sync + 3 * cells_per_byte);
    return positions;
}

std::vector<Sighting> find_sightings(const CellStream& cells, const Turns& turns) {
    constexpr std::size_t id_length = 1 + floppy::id_size + floppy::crc_size;
    const std::size_t reach =
        (id_length + floppy::framing_of(cells.encoding()).data_mark_distance) * cells_per_byte;
    const std::size_t most = most_sectors_on_track * (turns.count() + 2);
    const std::vector<std::size_t> marks = address_marks_in(cells);
    std::vector<Sighting> sightings;
    for (auto mark = marks.begin(); mark != marks.end() && sightings.size() < most; ++mark) {
        // The syncs of an ID at the very start of a turn are at the end of the one before.
        if (cells.byte_at(*mark) != floppy::mark::id || !cells.has_bytes(*mark, id_length) ||
            *mark >= cells.size() + 3 * cells_per_byte)
            continue;
        Sighting sighting{
            *mark, {}, field_at(cells, *mark, floppy::id_size), turns.angle_of(*mark)};
        for (auto next = mark + 1;
             next != marks.end() && *next < *mark + reach && !sighting.data_position; ++next)
            if (floppy::mark::is_data(cells.byte_at(*next)))
                sighting.data_position = *next;
        sightings.push_back(std::move(sighting));
    }
    return sightings;
}

double angle_between(double one, double other) {
    const double distance = std::abs(one - other);
    return std::min(distance, 1 - distance);
}

floppy::Sector sector_named_by(const FieldBytes& id) {
    const Bytes& bytes = id.contents;
    return {bytes[0], bytes[1], bytes[2], bytes[3], {}, false, false, !id.good_crc};
}

bool has_same_id(const floppy::Sector& sector, const Bytes& id) {
    return std::ranges::equal(
        id, std::array{sector.cylinder, sector.side, sector.number, sector.size_code});
}

class SectorSearch {
public:
    SectorSearch(const CellStream& cells, std::vector<RecoveredSector>& sectors)
        : cells_(cells), turns_(cells), sectors_(sectors), groups_(sectors.size()) {}

    void run() {
        const std::vector<Sighting> sightings = find_sightings(cells_, turns_);
        for (const Sighting& sighting : sightings)
            if (sighting.id.good_crc)
                add_to_group(sighting);
        // Only its place tells which sector a damaged ID belongs to.
        for (const Sighting& sighting : sightings)
            if (!sighting.id.good_crc && (turns_.follow_index() || turns_.count() == 1))
                add_to_group(sighting);
        for (std::size_t i = 0; i < sectors_.size(); ++i) {
            if (sectors_[i].is_good() || groups_[i].empty())
                continue;
            if (sectors_[i].sector.bad_id_crc)
                recover_id(sectors_[i], groups_[i]);
            if (!sectors_[i].sector.bad_id_crc)
                recover_data(sectors_[i], groups_[i]);
        }
        std::ranges::stable_sort(sectors_, {}, &RecoveredSector::angle);
    }

private:
    /// A protected disk may have one ID twice on a track, so the place matters too.
    bool may_be_sector(const Sighting& sighting, std::size_t number) const {
        const RecoveredSector& known = sectors_[number];
        const std::size_t half_turn = cells_per_turn(cells_.encoding()) / 2;
        if (std::ranges::any_of(groups_[number], [&](const Sighting* other) {
                return std::max(other->id_position, sighting.id_position) <
                       std::min(other->id_position, sighting.id_position) + half_turn;
            }))
            return false;
        const double distance = angle_between(known.angle, sighting.angle);
        if (known.sector.bad_id_crc || !sighting.id.good_crc)
            return distance < same_place;
        return has_same_id(known.sector, sighting.id.contents) &&
               (distance < 0.15 || !turns_.follow_index());
    }

    void add_to_group(const Sighting& sighting) {
        std::size_t nearest = sectors_.size();
        double least = 1;
        for (std::size_t i = 0; i < sectors_.size(); ++i) {
            const double distance = angle_between(sectors_[i].angle, sighting.angle);
            if (distance < least && may_be_sector(sighting, i)) {
                nearest = i;
                least = distance;
            }
        }
        if (nearest == most_sectors_on_track)
            return;
        if (nearest == sectors_.size()) {
            sectors_.push_back({sector_named_by(sighting.id), sighting.angle});
            groups_.emplace_back();
        }
        groups_[nearest].push_back(&sighting);
    }

    void recover_id(RecoveredSector& known, const Sightings& group) const {
        FieldBytes id = group.front()->id;
        if (!id.good_crc) {
            std::vector<std::size_t> positions;
            for (const Sighting* sighting : group)
                positions.push_back(sighting->id_position);
            id = vote_on_field(cells_, positions, floppy::id_size);
            known.voted = id.good_crc;
        }
        known.sector = sector_named_by(id);
        known.good_clock = id.good_clock;
    }

    void recover_data(RecoveredSector& known, const Sightings& group) const {
        const std::size_t size = floppy::sector_size(known.sector.size_code);
        const auto take = [&](FieldBytes data) {
            known.sector.data = std::move(data.contents);
            known.sector.deleted = !bit(data.address_mark, 1);
            known.sector.bad_crc = !data.good_crc;
            known.good_clock = data.good_clock;
        };
        std::vector<std::size_t> positions;
        for (const Sighting* sighting : group) {
            const std::optional<std::size_t> position = sighting->data_position;
            if (!position || !cells_.has_bytes(*position, 1 + size + floppy::crc_size))
                continue;
            if (FieldBytes data = field_at(cells_, *position, size); data.good_crc)
                return take(std::move(data));
            positions.push_back(*position);
        }
        if (positions.empty())
            return;
        FieldBytes data = vote_on_field(cells_, positions, size);
        known.voted = known.voted || data.good_crc;
        if (data.good_crc || known.sector.data.empty())
            take(std::move(data));
    }

    const CellStream& cells_;
    Turns turns_;
    std::vector<RecoveredSector>& sectors_;
    std::vector<Sightings> groups_; ///< There is one for each of `sectors_`.
};

} // namespace

void search_for_sectors(const CellStream& cells, std::vector<RecoveredSector>& sectors) {
    SectorSearch(cells, sectors).run();
}

} // namespace acolyte::media::flux
