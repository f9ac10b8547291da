#include "media/disk/holes.hpp"

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/floppy/fields.hpp"
#include "filesystem/filler.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

/// Sets the CRC of the data field whose mark is at `position`, if the field holds filler.
void set_filler_crc(floppy::Track& track, std::size_t position, std::size_t size, bool good) {
    u16 crc =
        floppy::add_to_crc(floppy::crc_before_mark(track.encoding()), track.at(position).byte);
    Bytes data(size);
    for (u8& byte : data) {
        byte = track.at(++position).byte;
        crc = floppy::add_to_crc(crc, byte);
    }
    if (!filesystem::is_filler(data))
        return;
    // `format_track` makes a bad CRC in the same way, so both give the same track.
    track.set(position + 1, {high(crc)});
    track.set(position + 2, {low(crc ^ (good ? 0 : 1))});
}

void set_filler_crcs(floppy::Track& track, bool good) {
    floppy::MarkDetector detector;
    std::size_t size = 0;
    // The search goes round twice, because the index hole may lie between an ID and its data.
    for (std::size_t position = 0; position < 2 * track.size(); ++position) {
        const std::optional<u8> mark = detector.feed(track.encoding(), track.at(position));
        if (mark == floppy::mark::id)
            size = floppy::sector_size(track.at(position + floppy::id_size).byte);
        else if (mark && floppy::mark::is_data(*mark))
            set_filler_crc(track, position, size, good);
    }
}

floppy::Disk with_filler_crcs(floppy::Disk disk, bool good) {
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder) {
        for (int side = 0; side < floppy::Disk::sides; ++side) {
            const floppy::Track* old = disk.track(cylinder, side);
            if (old == nullptr ||
                text_of(old->bytes()).find(filesystem::filler_text) == std::string_view::npos)
                continue;
            floppy::Track track = *old;
            set_filler_crcs(track, good);
            disk.set_track(cylinder, side, track);
        }
    }
    return disk;
}

/// Returns true if the volume has all that can be read of the track at `place`.
bool volume_has_track(const filesystem::Volume& volume, const floppy::Disk& disk,
                      filesystem::Place place) {
    const floppy::Track* track = disk.track(place.cylinder(), place.side());
    return track == nullptr ||
           std::ranges::all_of(read_sectors(*track), [&](const floppy::Sector& sector) {
               const filesystem::Place own{place.track, sector.number};
               return sector.bad_crc || (volume.geometry().has(own) && !sector.deleted &&
                                         std::ranges::equal(volume.sector(own), sector.data));
           });
}

} // namespace

floppy::Disk with_unreadable_filler(floppy::Disk disk) {
    return with_filler_crcs(std::move(disk), false);
}

floppy::Disk with_readable_filler(floppy::Disk disk) {
    return with_filler_crcs(std::move(disk), true);
}

floppy::Disk with_filler_in_holes(floppy::Disk disk) {
    filesystem::Volume volume = view_of(disk);
    std::vector<filesystem::Place> holes = volume.geometry().places();
    std::erase_if(holes, [&](filesystem::Place place) {
        return volume.readable(place) || !volume_has_track(volume, disk, place);
    });
    if (holes.empty())
        return disk;
    for (const filesystem::Place place : holes)
        write_filler(volume, place);
    const floppy::Disk filled = to_disk(volume);
    for (const filesystem::Place place : holes)
        disk.set_track(place.cylinder(), place.side(),
                       *filled.track(place.cylinder(), place.side()));
    return disk;
}

floppy::Disk disk_with_holes(const DiskImage& image, MissingSectors which) {
    if (image.container != Container::plain && image.container != Container::sad)
        return image.disk();
    filesystem::Volume volume = image.volume;
    std::vector<filesystem::Place> places = volume.geometry().places();
    if (which == MissingSectors::in_use) {
        const filesystem::Catalogue catalogue = read_catalogue(volume);
        places = catalogue.directory_sectors;
        for (const filesystem::File& file : catalogue.files)
            places.insert(places.end(), file.places.begin(), file.places.end());
    }
    for (const filesystem::Place place : places)
        if (!volume.readable(place))
            write_filler(volume, place);
    return to_disk(volume);
}

floppy::Disk with_holes_of(const DiskImage& image, floppy::Disk disk) {
    const bool is_short =
        (image.container == Container::plain || image.container == Container::sad) &&
        std::ranges::any_of(image.volume.geometry().places(), [&](filesystem::Place place) {
            return !image.volume.readable(place) &&
                   !filesystem::is_filler(image.volume.sector(place));
        });
    if (is_short && view_of(disk) == view_of(image.disk()))
        return disk_with_holes(image);
    return disk;
}

std::string remark_about_filler(const filesystem::Volume& volume) {
    const auto count_filler = [&](const std::vector<filesystem::Place>& places) {
        return std::ranges::count_if(places, [&](filesystem::Place place) {
            return filesystem::is_filler(volume.sector(place));
        });
    };
    const auto count = count_filler(volume.geometry().places());
    if (count == 0)
        return "";
    return fmt::format("{} of its sectors could not be read when it was dumped{}", count,
                       count_filler(read_catalogue(volume).directory_sectors) > 0
                           ? ", so the directory may lack some files"
                           : "");
}

} // namespace acolyte::media
