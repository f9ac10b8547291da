#include "acolyte/media/disk_image.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/floppy/sectors.hpp"
#include "acolyte/media/archive.hpp"
#include "size_limit.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

using filesystem::Place;
using filesystem::sectors_per_track;
using filesystem::SideOrder;
using filesystem::Volume;

constexpr u8 size_code_512 = 2;
/// Each track starts this many sectors earlier than the one before, which hides the step time.
constexpr int skew = 2;

/// What people are likely to open by mistake, by the bytes it starts with.
std::optional<std::string_view> foreign_kind(std::string_view start) {
    using Kind = std::pair<std::string_view, std::string_view>;
    constexpr std::array kinds{
        Kind{"PK\x03\x04", "a zip archive; unpack it first"},
        Kind{"EXTENDED CPC", "an extended DSK image"},
        Kind{"MV - CPC", "a CPC or +3 DSK image"},
        Kind{"Aley's disk backup", "a SAD image"},
        Kind{"ZXTape!", "a tape"},
        Kind{"ZXST", "a snapshot"},
        Kind{"\x89PNG", "a PNG picture"},
        Kind{"\xFF\xD8\xFF", "a JPEG picture"},
        Kind{"%PDF-", "a PDF document"},
        Kind{"\177ELF", "a program"},
    };
    for (const auto& [signature, kind] : kinds)
        if (start.starts_with(signature))
            return kind;
    return std::nullopt;
}

/// The number of sectors on the chains of entries that make sense.
std::size_t linked_sectors(const Volume& volume) {
    std::size_t total = 0;
    for (const auto& entry : read_directory(volume))
        if (entry.map.count() == entry.sectors)
            total += follow_chain(volume, entry).size();
    return total;
}

void store_track(Volume& volume, const floppy::Track* track, int cylinder, int side) {
    const auto sectors = track != nullptr ? read_sectors(*track) : std::vector<floppy::Sector>();
    const bool mfm = track != nullptr && track->encoding() == floppy::Encoding::mfm;
    const bool inside = cylinder < filesystem::cylinders;
    std::bitset<sectors_per_track> stored;
    for (const floppy::Sector& sector : sectors) {
        const Place place = Place::at(cylinder, side, sector.number);
        if (place.exists() && sector.cylinder == cylinder && sector.size_code == size_code_512 &&
            !sector.deleted && mfm) {
            std::ranges::copy(sector.data, volume.sector(place).begin());
            stored.set(sector.number - 1);
        }
    }
    if (sectors.size() != stored.count() || (inside && !stored.all()))
        throw Error(fmt::format("cylinder {} side {} has a format that .mgt and .img cannot hold",
                                cylinder, side));
}

} // namespace

DiskImage decode_disk_image(ByteView bytes, std::string_view file_name) {
    if (bytes.empty())
        throw Error("the file is empty");
    check_size(bytes.size(), disk_image_limit);
    const auto foreign = foreign_kind(text_of(bytes));
    const auto refusal = [&] {
        return Error(fmt::format("not a .mgt or .img disk image: it {}",
                                 foreign ? "is " + std::string(*foreign) : "has no MGT directory"));
    };
    if (foreign && bytes.size() != filesystem::volume_size)
        throw refusal();

    DiskImage likely{{bytes, SideOrder::alternating}, SideOrder::alternating};
    DiskImage other{{bytes, SideOrder::sequential}, SideOrder::sequential};
    if (has_extension(file_name, ".img"))
        std::swap(likely, other);
    const std::size_t links = linked_sectors(likely.volume);
    if (linked_sectors(other.volume) > links)
        return other;

    // A data disk or a ruined one has no directory either, and may be just what needs rescuing.
    const bool named_as_disk = has_extension(file_name, ".mgt") || has_extension(file_name, ".img");
    const bool has_directory = links > 0 || read_directory(likely.volume).empty();
    if (!has_directory && (foreign || !named_as_disk))
        throw refusal();
    return likely;
}

floppy::Disk to_disk(const Volume& volume) {
    floppy::Disk disk;
    for (int cylinder = 0; cylinder < filesystem::cylinders; ++cylinder) {
        for (int side = 0; side < filesystem::sides; ++side) {
            std::vector<floppy::Sector> sectors;
            for (int i = 0; i < sectors_per_track; ++i) {
                const int number =
                    (i + cylinder * (sectors_per_track - skew)) % sectors_per_track + 1;
                const ByteView data = volume.sector(Place::at(cylinder, side, number));
                sectors.push_back({static_cast<u8>(cylinder), static_cast<u8>(side),
                                   static_cast<u8>(number), size_code_512,
                                   Bytes(data.begin(), data.end())});
            }
            disk.set_track(cylinder, side, format_track(floppy::Encoding::mfm, sectors));
        }
    }
    return disk;
}

Volume to_volume(const floppy::Disk& disk) {
    Volume volume;
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder)
        for (int side = 0; side < floppy::Disk::sides; ++side)
            store_track(volume, disk.track(cylinder, side), cylinder, side);
    return volume;
}

} // namespace acolyte::media
