#include "dfs.hpp"

#include "acolyte/core/text.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

constexpr std::size_t slot_size = 8;
constexpr u32 catalogue_sectors = 2;
/// Watford DFS starts its second catalogue with these bytes, where the first has the disk's title.
constexpr std::string_view watford_marker = "\xAA\xAA\xAA\xAA\xAA\xAA\xAA\xAA";

/// The catalogue of one side. Its first sector holds the names, and its second the addresses and
/// lengths. Each has a slot for each file, and slot 0 describes the disk itself.
class Side {
public:
    /// `start` is the number of the catalogue's first sector.
    Side(const Volume& volume, int number, int start = 0)
        : volume_(volume), number_(number), names_(volume.sector(Place::at(0, number, start))),
          numbers_(volume.sector(Place::at(0, number, start + 1))) {}

    std::size_t file_count() const { return numbers_[5] / slot_size; }
    u32 sectors() const { return (numbers_[6] & 3) << 8 | numbers_[7]; }

    bool has_catalogue() const {
        return sectors() % sectors_per_track == 0 && sectors() > 0 && (numbers_[6] & 0xC8) == 0 &&
               files_start_between(catalogue_sectors, sectors());
    }

    /// Returns Watford DFS's second catalogue, which follows this one. An ordinary file may start
    /// with the marker too, so no file may be there.
    std::optional<Side> second_catalogue() const {
        const Side second(volume_, number_, catalogue_sectors);
        const bool found = text_of(second.names_).starts_with(watford_marker) &&
                           files_start_between(2 * catalogue_sectors, sectors()) &&
                           second.files_start_between(2 * catalogue_sectors, sectors());
        return found ? std::optional(second) : std::nullopt;
    }

    std::string title() const {
        return shown(std::string(text_of(names_.first(8))).append(text_of(numbers_.first(4))));
    }

    File file(std::size_t slot) const {
        const ByteView name = names_.subspan(slot * slot_size, slot_size);
        const ByteView numbers = numbers_.subspan(slot * slot_size, slot_size);
        const auto with_top_bits = [&](std::size_t at, int shift) {
            return u32{word_at(numbers, at)} | (numbers[6] >> shift & 3) << 16;
        };
        // The name is as the BBC Micro writes it: side 1 is drive 2, and directory $ is left out.
        const std::string directory = shown(text_of(name.last(1)));
        File file;
        file.name = (number_ == 1 ? ":2." : "") + (directory == "$" ? "" : directory + ".") +
                    shown(text_of(name.first(7)));
        file.type_name = "DFS";
        file.locked = bit(name[7], 7);
        file.start = with_top_bits(0, 2);
        file.autostart = with_top_bits(2, 6);
        file.length = with_top_bits(4, 4);
        file.sectors = (file.length + 255) / 256;
        for (u32 i = 0; i < file.sectors; ++i) {
            const int sector = static_cast<int>(first_sector(slot) + i);
            if (sector / sectors_per_track >= volume_.geometry().cylinders) {
                file.damage = "it runs off the end of the disk";
                break;
            }
            const Place place =
                Place::at(sector / sectors_per_track, number_, sector % sectors_per_track);
            if (!volume_.readable(place))
                file.damage = place.text() + " cannot be read";
            file.places.push_back(place);
        }
        return file;
    }

private:
    bool files_start_between(u32 lowest, u32 highest) const {
        bool good = numbers_[5] % slot_size == 0;
        for (std::size_t slot = 1; good && slot <= file_count(); ++slot)
            good = first_sector(slot) >= lowest && first_sector(slot) <= highest;
        return good;
    }

    u32 first_sector(std::size_t slot) const {
        return (numbers_[slot * slot_size + 6] & 3) << 8 | numbers_[slot * slot_size + 7];
    }

    /// Converts a field to text. The top bit of each character is a flag, and is dropped.
    static std::string shown(std::string_view field) {
        std::string text;
        for (const char c : field)
            text += static_cast<char>(c & 0x7F);
        text.erase(text.find_last_not_of(std::string_view(" \0", 2)) + 1);
        return printable(text);
    }

    const Volume& volume_;
    int number_;
    ByteView names_;
    ByteView numbers_;
};

} // namespace

Catalogue read_dfs_catalogue(const Volume& volume) {
    Catalogue catalogue;
    for (int number = 0; number < volume.geometry().sides; ++number) {
        for (u32 sector = 0; sector < catalogue_sectors; ++sector)
            catalogue.directory_sectors.push_back(Place::at(0, number, static_cast<int>(sector)));
        const Side side(volume, number);
        if (!side.has_catalogue())
            continue;
        catalogue.system = System::dfs;
        catalogue.title = catalogue.title.empty() ? side.title() : catalogue.title;
        u32 used = 0;
        const auto add_files = [&](const Side& part) {
            used += catalogue_sectors;
            for (std::size_t slot = 1; slot <= part.file_count(); ++slot) {
                File& file = catalogue.files.emplace_back(part.file(slot));
                file.number = static_cast<int>(catalogue.files.size());
                used += file.sectors;
            }
        };
        add_files(side);
        if (const std::optional<Side> second = side.second_catalogue()) {
            add_files(*second);
            for (const int sector : {2, 3})
                catalogue.directory_sectors.push_back(Place::at(0, number, sector));
        }
        catalogue.free_sectors += side.sectors() - std::min(used, side.sectors());
    }
    return catalogue;
}

void write_empty_catalogue(Volume& volume) {
    const Geometry& geometry = volume.geometry();
    for (int side = 0; geometry.is_dfs() && side < geometry.sides; ++side) {
        const std::span<u8> numbers = volume.sector(Place::at(0, side, 1));
        numbers[6] = high(geometry.cylinders * sectors_per_track);
        numbers[7] = low(geometry.cylinders * sectors_per_track);
    }
}

std::size_t evidence_for_dfs(const Volume& volume) {
    if (!Side(volume, 0).has_catalogue())
        return 0;
    std::size_t evidence = 0;
    for (int number = 0; number < volume.geometry().sides; ++number)
        if (const Side side(volume, number); side.has_catalogue())
            evidence +=
                static_cast<int>(side.sectors()) == volume.geometry().cylinders * sectors_per_track
                    ? 2
                    : 1;
    return evidence;
}

} // namespace acolyte::filesystem
