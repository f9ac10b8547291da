#include "media/flux/flux_decoder.hpp"

#include "media/flux/sector_search.hpp"

namespace acolyte::media::flux {
namespace {

using RecoveredSectors = std::vector<RecoveredSector>;

/// The first suits most disks. The second is steadier, for noisy flux, and the third is quicker,
/// for a disk that jerks in its sleeve.
constexpr std::array loop_gains{LoopGains{0.3F, 0.012F}, LoopGains{0.08F, 0.001F},
                                LoopGains{0.7F, 0.06F}};

int count_good(const RecoveredSectors& sectors) {
    return static_cast<int>(std::ranges::count_if(sectors, &RecoveredSector::is_good));
}

/// A longer turn loses its end, and a shorter one gets more gap.
floppy::Track track_from_turn(floppy::Encoding encoding, const std::vector<floppy::Cell>& turn) {
    floppy::Track track(encoding);
    const floppy::Cell gap{floppy::framing_of(encoding).gap_byte};
    for (std::size_t position = 0; position < track.size(); ++position)
        track.set(position, position < turn.size() ? turn[position] : gap);
    return track;
}

/// Returns true if `track_from_turn` drops nothing but a little gap. The last bytes may be
/// anything, since the writing of the track ended there.
bool fits_on_track(floppy::Encoding encoding, const std::vector<floppy::Cell>& turn) {
    constexpr std::size_t splice = 4;
    const std::size_t length = floppy::track_length(encoding);
    if (turn.size() > length + length / 32)
        return false;
    for (std::size_t position = length; position + splice < turn.size(); ++position)
        if (turn[position] != turn[length - 1])
            return false;
    return true;
}

/// Prefers a turn that has all the sectors as they were recovered, because it has the real gaps.
void lay_out_track(const CellStream& cells, const RecoveredSectors& recovered,
                   TrackFromFlux& result) {
    std::vector<floppy::Sector> sectors;
    for (const RecoveredSector& one : recovered)
        sectors.push_back(one.sector);
    constexpr std::size_t most_turns_tried = 8;
    const Turns turns(cells);
    std::ptrdiff_t most_kept = -1;
    for (std::size_t number = 0; number < std::min(turns.count(), most_turns_tried); ++number) {
        const std::vector<floppy::Cell> turn = turns.bytes_of_turn(number);
        const floppy::Track track = track_from_turn(cells.encoding(), turn);
        const std::vector<floppy::Sector> found = read_all_sectors(track);
        if (std::ranges::is_permutation(found, sectors)) {
            result.track = track;
            result.as_recorded = fits_on_track(cells.encoding(), turn) &&
                                 std::ranges::all_of(recovered, &RecoveredSector::good_clock);
            return;
        }
        const std::ptrdiff_t kept = std::ranges::count_if(recovered, [&](const auto& one) {
            return one.is_good() && std::ranges::find(found, one.sector) != found.end();
        });
        if (kept > most_kept) {
            result.track = track;
            most_kept = kept;
        }
    }
    std::optional<floppy::Track> rebuilt = squeeze_track(cells.encoding(), sectors);
    if (!rebuilt) {
        // Sectors that overlap fit only as they were recorded.
        if (most_kept == count_good(recovered))
            return;
        result.overfull = true;
        const auto is_bad = [](const floppy::Sector& sector) {
            return sector.bad_crc || sector.data.empty();
        };
        std::erase_if(sectors, is_bad);
        while (!(rebuilt = squeeze_track(cells.encoding(), sectors)))
            sectors.pop_back();
        if (std::ssize(sectors) <= most_kept)
            return;
    }
    result.track = rebuilt;
}

TrackFromFlux decode_track_as(floppy::Encoding encoding, const FluxTrack& flux, float cell_time,
                              int expected_sectors) {
    const CellStream cells(flux, encoding, cell_time, loop_gains.front());
    RecoveredSectors sectors;
    search_for_sectors(cells, sectors);
    for (const LoopGains gains : std::span(loop_gains).subspan(1)) {
        const int good = count_good(sectors);
        // Without a single mark, the track is unformatted or has the other encoding.
        if (cells.marks().empty() || (good == std::ssize(sectors) && good >= expected_sectors))
            break;
        search_for_sectors(CellStream(flux, encoding, cell_time, gains), sectors);
    }
    TrackFromFlux result;
    if (std::ranges::all_of(sectors, [](const auto& one) { return one.sector.bad_id_crc; }))
        return result;
    result.good_sectors = count_good(sectors);
    result.voted_sectors = static_cast<int>(
        std::ranges::count_if(sectors, [](const auto& one) { return one.voted && one.is_good(); }));
    lay_out_track(cells, sectors, result);
    return result;
}

} // namespace

TrackFromFlux decode_track(const FluxTrack& flux, int expected_sectors) {
    const float cell_time = estimate_cell_time(flux);
    const TrackFromFlux mfm =
        decode_track_as(floppy::Encoding::mfm, flux, cell_time, expected_sectors);
    if (mfm.track)
        return mfm;
    return decode_track_as(floppy::Encoding::fm, flux, 2 * cell_time, expected_sectors);
}

DiskFromFlux decode_disk(const FluxSource& source, const Progress& progress) {
    DiskFromFlux result;
    if (!source.warning.empty())
        result.warnings.push_back(source.warning);
    // Most disks for these machines have ten sectors on a track.
    constexpr int usual_sectors = 10;
    int most_sectors = 0;
    bool overfull = false;
    for (std::size_t done = 0; const TrackSource& place : source.tracks) {
        const TrackFromFlux decoded =
            decode_track(place.read(), most_sectors != 0 ? most_sectors : usual_sectors);
        if (decoded.track)
            result.disk.set_track(place.cylinder, place.side, *decoded.track);
        most_sectors = std::max(most_sectors, decoded.good_sectors);
        result.voted_sectors += decoded.voted_sectors;
        if (decoded.overfull && !overfull)
            result.warnings.push_back(track_name(place.cylinder, place.side) +
                                      " has more sectors than fit on a track of bytes");
        overfull = overfull || decoded.overfull;
        if (progress)
            progress(++done, source.tracks.size());
    }
    return result;
}

bool is_same_track(const floppy::Track* one, const floppy::Track* other) {
    if (one == nullptr || other == nullptr)
        return one == other;
    return std::ranges::equal(one->bytes(), other->bytes()) &&
           std::ranges::equal(one->marks(), other->marks());
}

} // namespace acolyte::media::flux
