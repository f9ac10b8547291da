#include "mgt_files.hpp"

#include "acolyte/filesystem/charset.hpp"
#include "filler.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

constexpr u32 sam_page_size = 16 * kib;

std::string name_of(FileType type) {
    constexpr std::array names{"",
                               "BASIC",
                               "number array",
                               "string array",
                               "CODE",
                               "48K snapshot",
                               "Microdrive",
                               "SCREEN$",
                               "special",
                               "128K snapshot",
                               "opentype",
                               "execute",
                               "directory",
                               "create",
                               "",
                               "",
                               "SAM BASIC",
                               "SAM number array",
                               "SAM string array",
                               "SAM CODE",
                               "SAM SCREEN$",
                               "SAM directory"};
    const auto number = static_cast<std::size_t>(type);
    return number < names.size() && *names[number] != '\0' ? names[number]
                                                           : fmt::format("type {}", number);
}

void describe_sam_file(File& file, ByteView bytes) {
    const auto paged = [&](std::size_t at) {
        return (bytes[at] & 0x1F) * sam_page_size + word_at(bytes, at + 1) % sam_page_size;
    };
    file.skipped = header_size;
    // The entry of a compressed file has only the length that it unpacks to.
    file.compressed = bit(bytes[sam::flags], 2) && bytes[sam::flags] != 0xFF;
    file.length = file.compressed ? file.length - std::min<u32>(file.length, header_size)
                                  : paged(sam::length);
    // Page 0 is at 16384.
    file.start = paged(sam::start) + sam_page_size;
    if (bytes[sam::autostart] != 0xFF)
        file.autostart = file.type == first_sam_type ? word_at(bytes, sam::autostart + 1)
                                                     : paged(sam::autostart);
}

void describe_header(File& file, const Volume& volume) {
    // A program that uses the command codes may leave the directory's copy of the header empty.
    const auto fits = [&](const Header& header) {
        return sectors_for(volume, header_size + header.length) == file.places.size();
    };
    if (!file.places.empty())
        if (const Header own = decode_header(volume.sector(file.places.front()));
            fits(own) && (!fits(file.header) || file.header.length == 0))
            file.header = own;
    constexpr u16 last_line = 9999;
    const u16 autostart = file.header.autostart;
    file.skipped = header_size;
    file.length = file.header.length;
    if (file.type == FileType::code || file.type == FileType::screen)
        file.start = file.header.start;
    if (file.type == FileType::basic
            ? autostart <= last_line
            : file.type == FileType::code && autostart != 0 && autostart != 0xFFFF)
        file.autostart = autostart;
}

void describe_length(File& file, const Volume& volume, ByteView bytes) {
    file.length = file.places.size() * data_per_sector(volume, file.linked);
    if (starts_with_header(file.type))
        describe_header(file, volume);
    else if (file.type >= first_sam_type && file.type <= last_sam_type_with_header)
        describe_sam_file(file, bytes);
    else if (file.type == FileType::snapshot_48k)
        file.length = snapshot_48k_size;
    else if (file.type == FileType::snapshot_128k)
        file.length = snapshot_128k_size;
    else if (file.type == FileType::opentype)
        file.length = bytes[offset::blocks] << 16 | file.header.length;
}

std::string first_unreadable_sector(const File& file, const Volume& volume) {
    for (const Place place : file.places)
        if (!volume.readable(place))
            return place.text() + " cannot be read";
    return "";
}

std::string damage_of_unlinked(const File& file, const Volume& volume) {
    if (file.places.size() < file.sectors)
        return fmt::format("its map has {} of its {} sectors", file.places.size(), file.sectors);
    return first_unreadable_sector(file, volume);
}

/// Says why a file cannot be read, or returns an empty string. Damage beyond the end of its
/// contents is ignored.
std::string damage_of(const File& file, const Volume& volume, const Entry& entry) {
    if (is_subdirectory(file.type))
        return is_noise(volume, entry) ? "its entry makes no sense"
                                       : first_unreadable_sector(file, volume);
    if (!file.linked)
        return damage_of_unlinked(file, volume);
    const Chain chain = walk_chain(volume, entry);
    const std::size_t needed = sectors_for(volume, file.skipped + file.length);
    for (std::size_t i = 0; i < needed; ++i) {
        if (i >= chain.places.size())
            return !chain.fault.empty()
                       ? chain.fault
                       : fmt::format("its chain ends after {} of {} sectors", i, needed);
        if (!volume.readable(chain.places[i]))
            return chain.places[i].text() + " cannot be read";
        if (i >= file.places.size() || chain.places[i] != file.places[i])
            return "its chain strays to " + chain.places[i].text() + ", against its map";
    }
    return "";
}

/// Returns a Uni-DOS subdirectory's own sectors. Its map includes its files' sectors too, but its
/// own come first, and the last of them has the link FF FF.
std::vector<Place> subdirectory_sectors(const Volume& volume, const Entry& entry) {
    if (is_noise(volume, entry))
        return {};
    std::vector<Place> places = places_in(entry.map, volume);
    const auto last = std::ranges::find_if(places, [&](Place place) {
        return next_in_chain(volume.sector(place)) == Place{0xFF, 0xFF};
    });
    places.erase(last == places.end() ? last : last + 1, places.end());
    return places;
}

/// Adds the files in subdirectories, and numbers them from after `number`.
void add_subdirectories(std::vector<ListedFile>& files, const Volume& volume, int number) {
    SectorMap listed;
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (files[i].file.type != unidos_directory)
            continue;
        constexpr int deepest = 16;
        const File parent = files[i].file;
        const int root = files[i].root;
        if (std::ranges::count(parent.name, '/') > deepest ||
            (map_of(parent.places) & listed).any())
            continue;
        listed |= map_of(parent.places);
        for (const Place place : parent.places) {
            for (std::size_t at = 0; at < volume.geometry().sector_size; at += entry_size) {
                const Slot slot{place, at};
                const ByteView bytes = entry_bytes(volume, slot);
                const Entry entry = decode_entry(volume, ++number, bytes);
                if (bytes[0] == 0 || !entry.owns(entry.first))
                    continue;
                File file = describe_entry(volume, entry, bytes, {});
                file.name.insert(0, parent.name + "/");
                file.in_subdirectory = true;
                files.push_back({std::move(file), entry, slot, root});
            }
        }
    }
}

std::string sam_label_of(const Volume& volume) {
    const ByteView label = entry_bytes(volume, first_slot).subspan(sam::label, name_length);
    if (is_filler(entry_bytes(volume, first_slot)))
        return "";
    return label[0] > ' ' && label[0] != '*' && label[0] != 0xFF ? shown_name(text_of(label)) : "";
}

/// Returns true if the entry has more in its favour than text or other data would have by chance.
/// Any one sign is enough, so that what survives of a ruined directory is still found.
bool may_lead_to_a_file(const Volume& volume, const Entry& entry) {
    if (is_self_consistent(entry))
        return true;
    const Chain chain = walk_chain(volume, entry);
    if (has_links(volume, entry) && !chain.places.empty()) {
        const bool ends_well =
            chain.fault.empty() && (chain.places.size() > 1 || map_of(chain.places) == entry.map);
        const bool repeats_header = entry.header.length != 0 && entry.header.tape_type <= 3 &&
                                    decode_header(volume.sector(entry.first)) == entry.header;
        if (ends_well || repeats_header)
            return true;
    }
    if (entry.name.empty() ||
        std::ranges::any_of(entry.name, [](u8 c) { return c < ' ' || c > '~'; }))
        return false;
    if (entry.sectors == 0)
        return entry.type == masterdos_directory && entry.map.none();
    return entry.sectors <= entry.map.size() &&
           (map_bit(entry.first) || entry.map.count() == entry.sectors);
}

/// Returns true if the directory's tracks hold something, but no trace of a file, even an erased
/// one.
bool holds_only_other_data(const Volume& volume, const DirectoryLayout& layout,
                           const std::vector<Entry>& entries) {
    if (entries.empty() || std::ranges::any_of(entries, [&](const Entry& entry) {
            return may_lead_to_a_file(volume, entry);
        }))
        return false;
    for (int number = 1; number <= layout.entries(); ++number)
        if (is_self_consistent(read_entry(volume, layout, number)))
            return false;
    return true;
}

} // namespace

File describe_entry(const Volume& volume, const Entry& entry, ByteView bytes,
                    const SectorMap& others) {
    File file;
    file.number = entry.number;
    file.name = shown_name(entry.name);
    file.type = entry.type;
    file.type_name = name_of(entry.type);
    file.sectors = entry.sectors;
    file.hidden = bit(bytes[0], 7);
    file.locked = bit(bytes[0], 6);
    file.header = entry.header;
    std::copy_n(&bytes[offset::registers], file.registers.size(), file.registers.begin());
    file.linked = has_links(volume, entry);
    file.places = entry.type == unidos_directory ? subdirectory_sectors(volume, entry)
                                                 : likeliest_chain(volume, entry, others);
    describe_length(file, volume, bytes);
    file.damage = damage_of(file, volume, entry);
    return file;
}

std::vector<ListedFile> list_files(const Volume& volume, const DirectoryLayout& layout) {
    const std::vector<Entry> entries = entries_in_use(volume, layout);
    SectorMap used = map_of(layout.sectors);
    SectorMap shared;
    for (const Entry& entry : entries) {
        shared |= used & entry.map;
        used |= entry.map;
    }
    std::vector<ListedFile> files;
    for (const Entry& entry : entries) {
        const Slot slot = layout.slot(entry.number);
        files.push_back(
            {describe_entry(volume, entry, entry_bytes(volume, slot), (used & ~entry.map) | shared),
             entry, slot, entry.number});
    }
    add_subdirectories(files, volume, std::max(entry_count, layout.entries()));
    return files;
}

SectorMap sectors_in_use(const Volume& volume, const DirectoryLayout& layout) {
    SectorMap used = map_of(layout.sectors);
    for (const ListedFile& listed : list_files(volume, layout))
        used |= sectors_claimed_by(volume, listed.entry);
    return used;
}

System system_of(const Volume& volume, const DirectoryLayout& layout) {
    if (layout.sectors.empty())
        return System::unknown;
    const std::vector<Entry> entries = entries_in_use(volume, layout);
    if (holds_only_other_data(volume, layout, entries))
        return System::unknown;
    const ByteView first = entry_bytes(volume, first_slot);
    bool sam = entries.empty() && !is_filler(first) && word_at(first, sam::disk_id) != 0 &&
               first[sam::label] != 0;
    for (const Entry& entry : entries) {
        if (entry.owns(entry.first) && entry.type < first_sam_type)
            return System::spectrum;
        sam = sam || is_self_consistent(entry) ||
              (entry.type == masterdos_directory && entry.map.none());
    }
    const bool has_type = std::ranges::any_of(entries, [](const Entry& entry) {
        return entry.type <= FileType::execute && map_bit(entry.first);
    });
    return sam || layout.masterdos       ? System::sam
           : entries.empty() || has_type ? System::spectrum
                                         : System::unknown;
}

Catalogue read_mgt_catalogue(const Volume& volume) {
    const DirectoryLayout layout = layout_of(volume);
    Catalogue catalogue;
    catalogue.system = system_of(volume, layout);
    catalogue.directory_sectors = layout.sectors;
    if (catalogue.system == System::sam)
        catalogue.title = sam_label_of(volume);
    SectorMap used = map_of(layout.sectors);
    const bool known = catalogue.system != System::unknown;
    for (ListedFile& listed : list_files(volume, layout)) {
        if (!known && !may_lead_to_a_file(volume, listed.entry))
            continue;
        used |= listed.entry.map | map_of(listed.file.places);
        catalogue.files.push_back(std::move(listed.file));
    }
    if (known || !catalogue.files.empty())
        catalogue.free_sectors = places_in(~used, volume).size();
    else
        catalogue.directory_sectors.clear();
    return catalogue;
}

std::size_t evidence_for_mgt(const Volume& volume) {
    const DirectoryLayout layout = layout_of(volume);
    std::size_t evidence = 0;
    for (int number = 1; number <= layout.entries(); ++number) {
        // Erased entries count as evidence too.
        const Entry entry = read_entry(volume, layout, number);
        if (layout.is_lost(number) || !is_self_consistent(entry))
            continue;
        const std::vector<Place> chain = follow_chain(volume, entry);
        evidence += 1 + chain.size();
        if (chain.empty())
            continue;
        const ByteView first = volume.sector(chain.front());
        evidence += std::ranges::any_of(first, std::identity()) ? 1 : 0;
        evidence += decode_header(first) == entry.header ? 1 : 0;
        evidence += sectors_for(volume, header_size + entry.header.length) == entry.sectors ? 1 : 0;
    }
    return evidence;
}

} // namespace acolyte::filesystem
