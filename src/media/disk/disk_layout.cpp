#include "acolyte/media/disk_layout.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "filesystem/edit_checks.hpp"
#include "filesystem/filler.hpp"
#include "media/disk/holes.hpp"

#include <algorithm>
#include <bit>
#include <fmt/core.h>
#include <map>
#include <set>

namespace acolyte::media {
namespace {

using filesystem::Geometry;
using filesystem::Place;
using filesystem::Volume;
using floppy::Disk;
using floppy::Encoding;
using floppy::Sector;

/// Each track starts this many sectors earlier than the one before, which hides the step time.
constexpr int track_skew = 2;

Encoding encoding_of(const Geometry& geometry) {
    return geometry.single_density ? Encoding::fm : Encoding::mfm;
}

u8 size_code_of(const Geometry& geometry) {
    return std::countr_zero(geometry.sector_size / 128);
}

struct DecodedTrack {
    int cylinder;
    int side;
    Encoding encoding;
    std::vector<Sector> sectors;
};

std::vector<DecodedTrack> decode_tracks(const Disk& disk) {
    std::vector<DecodedTrack> tracks;
    for (int cylinder = 0; cylinder < Disk::cylinders; ++cylinder) {
        for (int side = 0; side < Disk::sides; ++side) {
            const floppy::Track* track = disk.track(cylinder, side);
            tracks.push_back(track != nullptr ? DecodedTrack{cylinder, side, track->encoding(),
                                                             read_all_sectors(*track)}
                                              : DecodedTrack{cylinder, side, Encoding::mfm, {}});
        }
    }
    return tracks;
}

/// Copies the track's sectors that fit the volume's geometry, and returns their numbers. Of two
/// sectors with one number, the first is taken.
std::set<u8> store_track(Volume& volume, const DecodedTrack& track) {
    const Geometry& geometry = volume.geometry();
    std::set<u8> stored;
    for (const Sector& sector : track.sectors) {
        const Place place = Place::at(track.cylinder, track.side, sector.number);
        if (geometry.has(place) && track.encoding == encoding_of(geometry) &&
            sector.data.size() == geometry.sector_size && stored.insert(sector.number).second)
            std::ranges::copy(sector.data, volume.sector(place).begin());
    }
    return stored;
}

/// A run of cylinders, on one side or on both.
struct DiskRegion {
    int first_cylinder = 0;
    int end_cylinder = Disk::cylinders;
    int first_side = 0;
    int end_side = Disk::sides;

    bool has(const DecodedTrack& track) const {
        return track.cylinder >= first_cylinder && track.cylinder < end_cylinder &&
               track.side >= first_side && track.side < end_side;
    }
};

/// Returns the geometry that most of a region has: the commonest encoding and sector size, with the
/// run of sector numbers that each occur more than half as often as the commonest number. Returns
/// nothing if the region has no sectors.
std::optional<Geometry> geometry_of_region(const std::vector<DecodedTrack>& tracks,
                                           const DiskRegion& region) {
    using Kind = std::pair<Encoding, std::size_t>;
    std::map<Kind, int> sector_counts;
    std::map<Kind, std::array<int, 256>> number_counts;
    Geometry geometry{1, 1};
    for (const DecodedTrack& track : tracks) {
        for (const Sector& sector : track.sectors) {
            if (sector.data.empty() || !region.has(track))
                continue;
            ++sector_counts[{track.encoding, sector.data.size()}];
            ++number_counts[{track.encoding, sector.data.size()}][sector.number];
            geometry.cylinders = track.cylinder + 1;
            geometry.sides = std::max(geometry.sides, track.side + 1);
        }
    }
    if (sector_counts.empty())
        return std::nullopt;
    const Kind kind =
        std::ranges::max_element(sector_counts, {}, &std::pair<const Kind, int>::second)->first;
    const auto& counts = number_counts[kind];
    const auto* const most = std::ranges::max_element(counts);
    const auto is_usual = [&](int count) { return count * 2 > *most; };
    const auto* first = most;
    while (first != counts.begin() && is_usual(first[-1]))
        --first;
    geometry.single_density = kind.first == Encoding::fm;
    geometry.sector_size = kind.second;
    geometry.first_sector = static_cast<int>(first - counts.begin());
    geometry.sectors = static_cast<int>(std::find_if_not(first, counts.end(), is_usual) - first);
    return geometry;
}

Volume volume_from_tracks(const std::vector<DecodedTrack>& tracks, const Geometry& geometry) {
    Volume volume(geometry);
    for (const Place place : geometry.places())
        volume.set_readable(place, false);
    for (const DecodedTrack& track : tracks)
        for (const u8 number : store_track(volume, track))
            volume.set_readable(
                Place::at(track.cylinder, track.side, number),
                !std::ranges::find(track.sectors, number, &Sector::number)->bad_crc);
    mark_filler_unreadable(volume);
    return volume;
}

bool has_same_track_format(const Geometry& a, const Geometry& b) {
    return Geometry{b.cylinders,   b.sides,        a.single_density,
                    a.sector_size, a.first_sector, a.sectors} == b;
}

/// Returns the geometry of the format that has the directory. A one-sided or 40-track format leaves
/// the rest of an older one on the disk, which must not outvote it.
Geometry own_geometry(const std::vector<DecodedTrack>& tracks) {
    constexpr int short_disk = 40;
    const Geometry whole = geometry_of_region(tracks, {}).value_or(Geometry{1, 1});
    const auto home = geometry_of_region(tracks, {.end_cylinder = short_disk, .end_side = 1});
    if (!home || (!home->is_mgt() && !home->is_dfs()))
        return whole;
    Geometry geometry = *home;
    geometry.cylinders = whole.cylinders;
    geometry.sides = whole.sides;
    // A badly worn part can pass for another format, so a part that files use is never left out.
    const auto leave_out = [&](const DiskRegion& region, const DiskRegion& rest) {
        const std::optional<Geometry> other = geometry_of_region(tracks, region);
        if (!other || has_same_track_format(*other, geometry))
            return;
        const Geometry extent = geometry_of_region(tracks, rest).value();
        Geometry smaller = geometry;
        smaller.cylinders = extent.cylinders;
        smaller.sides = extent.sides;
        if (evidence_for(volume_from_tracks(tracks, smaller)) >=
            evidence_for(volume_from_tracks(tracks, geometry)))
            geometry = smaller;
    };
    leave_out({.first_cylinder = short_disk, .end_side = 1}, {.end_cylinder = short_disk});
    leave_out({.end_cylinder = geometry.cylinders, .first_side = 1},
              {.end_cylinder = geometry.cylinders, .end_side = 1});
    return geometry;
}

/// Lays out one track as MGT's FORMAT does. The sectors that `is_bad` picks get a bad CRC.
floppy::Track track_from_volume(const Volume& volume, int cylinder, int side,
                                const std::function<bool(Place)>& is_bad) {
    const Geometry& geometry = volume.geometry();
    std::vector<Sector> sectors;
    for (int i = 0; i < geometry.sectors; ++i) {
        const int number = geometry.first_sector +
                           (i + cylinder * track_skew * (geometry.sectors - 1)) % geometry.sectors;
        const Place place = Place::at(cylinder, side, number);
        const ByteView data = volume.sector(place);
        sectors.push_back({static_cast<u8>(cylinder), static_cast<u8>(side),
                           static_cast<u8>(number), size_code_of(geometry),
                           Bytes(data.begin(), data.end()), false, is_bad(place)});
    }
    const auto track = squeeze_track(encoding_of(geometry), sectors);
    if (!track)
        throw Error("the sectors do not fit on a track");
    return *track;
}

/// Throws an Error unless `after` has the new data, and all the other good sectors of `before`. On
/// a copy-protected track, one sector may lie inside another.
void check_rewritten_track(const floppy::Track& before, const floppy::Track& after, Place place,
                           ByteView data) {
    std::vector<Sector> expected = read_sectors(before);
    const auto target = std::ranges::find_if(expected, [&](const Sector& sector) {
        return sector.number == place.sector && sector.data.size() == data.size();
    });
    if (target == expected.end())
        filesystem::refuse_edit(place.text() + " would not read back");
    target->data.assign(data.begin(), data.end());
    target->bad_crc = false;
    const std::vector<Sector> actual = read_sectors(after);
    for (const Sector& sector : expected)
        if (!sector.bad_crc && std::ranges::find(actual, sector) == actual.end())
            filesystem::refuse_edit(&sector == &*target
                                        ? place.text() + " would not read back"
                                        : fmt::format("writing {} would destroy sector {}",
                                                      place.text(), sector.number));
}

/// Writes the sectors that differ between the two volumes, and reads the whole disk back.
void write_changes(Disk& disk, const Volume& before, const Volume& after) {
    const std::vector<Place> places = before.geometry().places();
    const auto differs = [&](const Volume& volume, Place place) {
        return !std::ranges::equal(volume.sector(place), after.sector(place));
    };
    for (const Place place : places)
        if (differs(before, place))
            write_sector(disk, place, after.sector(place));
    const Volume read_back = view_of(disk);
    if (read_back.geometry() != before.geometry())
        filesystem::refuse_edit("it would read back as " + read_back.geometry().text());
    for (const Place place : places)
        if (differs(read_back, place) ||
            (!read_back.readable(place) && !filesystem::is_filler(after.sector(place)) &&
             (before.readable(place) || differs(before, place))))
            filesystem::refuse_edit(place.text() + " would not read back");
}

} // namespace

Disk to_disk(const Volume& volume) {
    const Geometry& geometry = volume.geometry();
    Disk disk;
    const auto holds_filler = [&](Place place) {
        return filesystem::is_filler(volume.sector(place));
    };
    for (int cylinder = 0; cylinder < geometry.cylinders; ++cylinder)
        for (int side = 0; side < geometry.sides; ++side)
            disk.set_track(cylinder, side, track_from_volume(volume, cylinder, side, holds_filler));
    return disk;
}

Volume to_volume(const Disk& disk, const Geometry& geometry) {
    Volume volume(geometry);
    for (const DecodedTrack& track : decode_tracks(disk)) {
        const bool inside = track.cylinder < geometry.cylinders && track.side < geometry.sides;
        const std::size_t wanted = inside ? geometry.sectors : 0;
        const bool ordinary_ids = std::ranges::all_of(track.sectors, [&](const Sector& sector) {
            return sector.cylinder == track.cylinder && !sector.deleted &&
                   sector.size_code == size_code_of(geometry);
        });
        const floppy::Track* written = disk.track(track.cylinder, track.side);
        if (!ordinary_ids || store_track(volume, track).size() != wanted ||
            track.sectors.size() != wanted ||
            (!inside && written != nullptr && !is_blank(*written)))
            throw Error(
                fmt::format("cylinder {} side {} has a format that an image of {} cannot hold",
                            track.cylinder, track.side, geometry.text()));
    }
    mark_filler_unreadable(volume);
    return volume;
}

Volume view_of(const Disk& disk) {
    const std::vector<DecodedTrack> tracks = decode_tracks(disk);
    return volume_from_tracks(tracks, own_geometry(tracks));
}

Sector sector_at(const Disk& disk, Place place) {
    if (place.cylinder() < Disk::cylinders)
        if (const floppy::Track* track = disk.track(place.cylinder(), place.side()))
            for (const Sector& sector : read_sectors(*track))
                if (sector.number == place.sector)
                    return sector;
    throw Error("there is no " + place.text());
}

void write_sector(Disk& disk, Place place, ByteView data) {
    const std::size_t size = sector_at(disk, place).data.size();
    const floppy::Track& before = *disk.track(place.cylinder(), place.side());
    floppy::Track track = before;
    if (!rewrite_sector(track, place.sector, data))
        throw Error(fmt::format("{} has {} bytes, not {}", place.text(), size, data.size()));
    check_rewritten_track(before, track, place, data);
    disk.set_track(place.cylinder(), place.side(), track);
}

void edit_volume(Disk& disk, const std::function<void(Volume&)>& change) {
    const Volume before = view_of(disk);
    Volume after = before;
    change(after);
    Disk edited = disk;
    write_changes(edited, before, after);
    disk = std::move(edited);
}

std::vector<std::string> repair_disk(Disk& disk) {
    const Volume before = view_of(disk);
    Volume after = before;
    std::vector<std::string> done = repair(after);

    // A sector that the repair has made readable may be missing, so its track is formatted again.
    const auto stays_unreadable = [&](Place place) { return !after.readable(place); };
    Disk edited = disk;
    for (const Place place : before.geometry().places())
        if (after.readable(place) && !before.readable(place))
            edited.set_track(
                place.cylinder(), place.side(),
                track_from_volume(after, place.cylinder(), place.side(), stays_unreadable));
    write_changes(edited, before, after);
    disk = with_unreadable_filler(std::move(edited));
    return done;
}

} // namespace acolyte::media
