#include "media/disk/merge.hpp"

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "filesystem/filler.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <map>
#include <tuple>

namespace acolyte::media {
namespace {

/// What one dump has of a sector, from the least useful to the most.
enum class ReadingQuality { no_data, filler, bad_crc, other_cylinder, good };

struct SectorReading {
    std::size_t dump;
    floppy::Sector sector;
    ReadingQuality quality;

    bool is_readable() const { return quality >= ReadingQuality::other_cylinder; }
};

/// Tells a track's sectors apart by their number, their size code, and how many such came before.
/// A plain image makes up the rest of an ID, so that cannot be compared.
using SectorKey = std::tuple<u8, u8, int>;

struct TrackReading {
    const floppy::Track* track = nullptr;
    std::vector<std::pair<SectorKey, SectorReading>> sectors{};

    auto count(ReadingQuality at_least) const {
        return std::ranges::count_if(
            sectors, [&](const auto& keyed) { return keyed.second.quality >= at_least; });
    }
    auto rank() const {
        return std::tuple(count(ReadingQuality::good), count(ReadingQuality::other_cylinder),
                          count(ReadingQuality::bad_crc), sectors.size(), track != nullptr);
    }
};

bool is_one_repeated_byte(ByteView data) {
    return std::ranges::adjacent_find(data, std::not_equal_to()) == data.end();
}

ReadingQuality quality_of(const floppy::Sector& sector, int cylinder) {
    if (sector.data.empty())
        return ReadingQuality::no_data;
    if (filesystem::is_filler(sector.data))
        return ReadingQuality::filler;
    if (sector.bad_crc)
        return ReadingQuality::bad_crc;
    // A drive that missed a step reads good sectors of the wrong track.
    return sector.cylinder == cylinder ? ReadingQuality::good : ReadingQuality::other_cylinder;
}

TrackReading read_dumped_track(const floppy::Disk& disk, std::size_t dump, int cylinder, int side) {
    TrackReading reading{disk.track(cylinder, side)};
    if (reading.track == nullptr)
        return reading;
    std::map<std::pair<u8, u8>, int> seen;
    for (const floppy::Sector& sector : read_all_sectors(*reading.track)) {
        // Nothing in a bad ID can be trusted, not even the sector's number.
        if (sector.bad_id_crc)
            continue;
        reading.sectors.push_back(
            {{sector.number, sector.size_code, seen[{sector.number, sector.size_code}]++},
             {dump, sector, quality_of(sector, cylinder)}});
    }
    return reading;
}

/// Returns true if `data` is the start of `whole` and then zeros, as where a short image ends.
bool is_cut_from(ByteView data, ByteView whole) {
    const auto difference = std::ranges::mismatch(data, whole).in1;
    return difference != data.end() && std::none_of(difference, data.end(), std::identity());
}

const SectorReading& best_reading(const std::vector<SectorReading>& readings) {
    return *std::ranges::max_element(readings, {}, [&](const SectorReading& reading) {
        const auto votes = std::ranges::count_if(readings, [&](const SectorReading& other) {
            return other.quality == reading.quality && other.sector.data == reading.sector.data;
        });
        const bool cut = std::ranges::any_of(readings, [&](const SectorReading& other) {
            return other.quality == reading.quality &&
                   is_cut_from(reading.sector.data, other.sector.data);
        });
        // Some programs write one repeated byte for a sector that they could not read.
        return std::tuple(reading.quality, votes, !is_one_repeated_byte(reading.sector.data), !cut);
    });
}

/// Merges the dumps of one track. The dump with the most good sectors gives the layout.
class TrackMerger {
public:
    TrackMerger(std::span<const floppy::Disk> dumps, int cylinder, int side)
        : cylinder_(cylinder), side_(side) {
        for (std::size_t dump = 0; dump < dumps.size(); ++dump)
            tracks_.push_back(read_dumped_track(dumps[dump], dump, cylinder, side));
        base_ = *std::ranges::max_element(tracks_, {}, &TrackReading::rank);
    }

    void merge_into(MergedDisk& merged) {
        if (base_.track == nullptr)
            return;
        collect_readings(merged);
        floppy::Track track = *base_.track;
        std::vector<floppy::Sector> sectors;
        bool changed = false;
        for (const auto& [key, own] : base_.sectors) {
            const auto readings = readings_.extract(key);
            const SectorReading& best = best_reading(readings.mapped());
            const bool keep = own.quality == best.quality && own.sector.data == best.sector.data;
            sectors.push_back(keep ? own.sector : best.sector);
            changed = changed || !keep;
            note_doubt(merged, readings.mapped());
        }
        // Sectors that overlap, as on a copy-protected track, cannot be laid out again.
        if (changed && !squeeze_track(track.encoding(), sectors))
            return keep_base(merged);
        for (const auto& [key, readings] : readings_)
            changed = add_missing_sector(merged, sectors, readings) || changed;
        if (changed)
            track = squeeze_track(track.encoding(), sectors).value();
        merged.disk.set_track(cylinder_, side_, track);
    }

private:
    filesystem::Place place_of(const floppy::Sector& sector) const {
        return filesystem::Place::at(cylinder_, side_, sector.number);
    }

    void collect_readings(MergedDisk& merged) {
        for (const TrackReading& track : tracks_) {
            for (const auto& [key, reading] : track.sectors) {
                if (track.track->encoding() == base_.track->encoding())
                    readings_[key].push_back(reading);
                else if (reading.is_readable())
                    merged.doubts.push_back({place_of(reading.sector), {reading.dump}, {}, true});
            }
        }
    }

    /// Takes the base's track as it is, and corrects the doubts to say so.
    void keep_base(MergedDisk& merged) const {
        std::erase_if(merged.doubts, [&](const DoubtfulSector& doubt) {
            return doubt.place.track == filesystem::Place::at(cylinder_, side_, 0).track;
        });
        for (const auto& [key, own] : base_.sectors)
            merged.doubts.push_back({place_of(own.sector), own.is_readable()
                                                               ? std::vector{own.dump}
                                                               : std::vector<std::size_t>()});
        merged.disk.set_track(cylinder_, side_, *base_.track);
    }

    /// Adds a sector that the base lacks, and returns true if it did.
    bool add_missing_sector(MergedDisk& merged, std::vector<floppy::Sector>& sectors,
                            const std::vector<SectorReading>& readings) const {
        const SectorReading& best = best_reading(readings);
        // Filler says only that the dumping program expected such a sector.
        if (best.quality < ReadingQuality::bad_crc)
            return false;
        const auto before = std::ranges::find(sectors, static_cast<u8>(best.sector.number - 1),
                                              &floppy::Sector::number);
        const auto added =
            sectors.insert(before == sectors.end() ? before : before + 1, best.sector);
        if (squeeze_track(base_.track->encoding(), sectors)) {
            note_doubt(merged, readings);
            return true;
        }
        sectors.erase(added);
        if (best.is_readable())
            merged.doubts.push_back({place_of(best.sector), {best.dump}, {}, true});
        return false;
    }

    void note_doubt(MergedDisk& merged, const std::vector<SectorReading>& readings) const {
        const SectorReading& best = best_reading(readings);
        DoubtfulSector doubt{place_of(best.sector)};
        for (const SectorReading& reading : readings)
            if (reading.is_readable())
                (reading.sector.data == best.sector.data ? doubt.sources : doubt.dissenters)
                    .push_back(reading.dump);
        if (doubt.sources.size() < tracks_.size())
            merged.doubts.push_back(std::move(doubt));
    }

    int cylinder_;
    int side_;
    std::vector<TrackReading> tracks_;
    TrackReading base_;
    std::map<SectorKey, std::vector<SectorReading>> readings_;
};

bool has_readable_sector(const filesystem::Volume& volume) {
    return std::ranges::any_of(volume.geometry().places(),
                               [&](filesystem::Place place) { return volume.readable(place); });
}

/// Two dumps of one disk may differ in up to one of this many sectors with data, since a plain
/// image can hold a misread sector without a sign.
constexpr int sectors_per_misreading = 5;

} // namespace

MergedDisk merge_dumps(std::span<const floppy::Disk> dumps) {
    MergedDisk merged;
    if (dumps.empty())
        return merged;
    for (int side = 0; side < floppy::Disk::sides; ++side)
        for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder)
            TrackMerger(dumps, cylinder, side).merge_into(merged);

    // Only the rest of the disk shows that a sector is missing from every dump.
    const filesystem::Volume view = view_of(merged.disk);
    for (const filesystem::Place place : view.geometry().places())
        if (!view.readable(place) &&
            std::ranges::count(merged.doubts, place, &DoubtfulSector::place) == 0)
            merged.doubts.push_back({place});
    std::ranges::stable_sort(merged.doubts, {}, [](const DoubtfulSector& doubt) {
        return std::pair(doubt.place.track, doubt.place.sector);
    });
    return merged;
}

std::optional<std::string> why_not_one_disk(const floppy::Disk& first, const floppy::Disk& second) {
    const filesystem::Volume a = view_of(first);
    const filesystem::Volume b = view_of(second);
    if (!has_readable_sector(a) || !has_readable_sector(b))
        return std::nullopt;
    if (a.geometry().sector_size != b.geometry().sector_size ||
        a.geometry().single_density != b.geometry().single_density)
        return fmt::format("one has {}, and the other {}", a.geometry().text(),
                           b.geometry().text());

    // Blank sectors are alike on any two disks, and a track of the wrong cylinder proves nothing.
    const std::vector<filesystem::Place> directory = read_catalogue(a).directory_sectors;
    int compared = 0;
    int different = 0;
    std::optional<filesystem::Place> in_directory;
    for (const filesystem::Place place : a.geometry().places()) {
        if (!a.readable(place) || !b.readable(place))
            continue;
        const int blanks = static_cast<int>(is_one_repeated_byte(a.sector(place))) +
                           static_cast<int>(is_one_repeated_byte(b.sector(place)));
        const bool same = std::ranges::equal(a.sector(place), b.sector(place));
        if (blanks == 2 ||
            (!same && sector_at(first, place).cylinder != sector_at(second, place).cylinder))
            continue;
        ++compared;
        different += same ? 0 : 1;
        if (!same && blanks == 0 && !in_directory && std::ranges::count(directory, place) > 0)
            in_directory = place;
    }
    if (different * sectors_per_misreading > compared)
        return fmt::format("they differ in {} of the {} sectors with data that both could read",
                           different, compared);
    if (in_directory)
        return "their directories differ in " + in_directory->text();
    return std::nullopt;
}

} // namespace acolyte::media
