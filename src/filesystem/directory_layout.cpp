#include "directory_layout.hpp"

#include "acolyte/core/error.hpp"
#include "chains.hpp"
#include "filler.hpp"

#include <algorithm>

namespace acolyte::filesystem {
namespace {

/// The SAM Coupé's ROM boots from this sector.
constexpr Place sam_boot_sector{directory_tracks, 1};

/// What 256 bytes in the extra tracks appear to be.
enum class SlotUse { blank, entry, erased_entry, data };

/// Returns the layout of a directory that fills this many tracks.
DirectoryLayout layout_of_tracks(const Volume& volume, int tracks) {
    DirectoryLayout layout;
    layout.entries_per_sector = static_cast<int>(volume.geometry().sector_size / entry_size);
    for (int i = 0; i < tracks * sectors_per_track; ++i)
        layout.sectors.push_back(Place::at(i / sectors_per_track, 0, i % sectors_per_track + 1));
    return layout;
}

/// Returns the number of tracks that the first entry gives the directory.
int stated_tracks(const Volume& volume) {
    const ByteView first = entry_bytes(volume, first_slot);
    const int tracks = directory_tracks + first[offset::extra_tracks];
    // Neither DOS writes single density, and B-DOS keeps the end of its label in that byte.
    if (tracks > most_directory_tracks || volume.geometry().single_density ||
        text_of(first.subspan(sam::bdos_signature)).starts_with("BDOS"))
        return directory_tracks;
    return std::min(tracks, volume.geometry().cylinders);
}

/// Returns true if the entry's fields agree better than chance would have it. One of them may be
/// damaged.
bool resembles_entry(const Volume& volume, const Entry& entry) {
    if (is_self_consistent(entry))
        return true;
    if (entry.name.empty() || std::ranges::any_of(entry.name, [](u8 c) { return c < ' '; }))
        return false;
    if (entry.sectors == 0 && entry.map.none())
        return entry.type == masterdos_directory;
    const Chain chain = walk_chain(volume, entry);
    return entry.map.count() == entry.sectors ||
           (has_links(volume, entry)
                ? chain.fault.empty() &&
                      (chain.places.size() == entry.sectors || map_of(chain.places) == entry.map)
                : !chain.places.empty() && chain.places.front() == entry.first);
}

/// What the standard directory says about the rest of the disk.
struct StandardEntries {
    SectorMap likely;  ///< The sectors that are most likely its files'.
    SectorMap certain; ///< Those of them that are in the file's map too.
    SectorMap erased;  ///< The sectors of its erased files.
    bool has_sam_file = false;

    StandardEntries(const Volume& volume, const DirectoryLayout& layout) {
        for (int number = 1; number <= entry_count; ++number) {
            const Entry entry = read_entry(volume, layout, number);
            if (entry_bytes(volume, layout.slot(number))[0] == 0) {
                if (is_self_consistent(entry))
                    erased |= entry.map;
                continue;
            }
            // The map of an entry that is only noise covers half of any track.
            if (!resembles_entry(volume, entry))
                continue;
            const SectorMap own = entry.type == unidos_directory
                                      ? entry.map
                                      : map_of(likeliest_chain(volume, entry, {}));
            likely |= own;
            certain |= own & entry.map;
            has_sam_file = has_sam_file || entry.type >= first_sam_type;
        }
    }
};

SlotUse use_of(const Volume& volume, Slot slot, const StandardEntries& standard) {
    if (standard.certain[map_bit(slot.place).value()])
        return SlotUse::data;
    const ByteView bytes = entry_bytes(volume, slot);
    const Entry entry = decode_entry(volume, 0, bytes);
    if (bytes[0] == 0)
        return is_self_consistent(entry) ? SlotUse::erased_entry : SlotUse::blank;
    if (resembles_entry(volume, entry))
        return SlotUse::entry;
    // A sector that cannot be read proves nothing.
    return volume.readable(slot.place) ? SlotUse::data : SlotUse::blank;
}

bool is_masterdos(const Volume& volume, const StandardEntries& standard) {
    const std::array uses{use_of(volume, {sam_boot_sector, 0}, standard),
                          use_of(volume, {sam_boot_sector, entry_size}, standard)};
    const auto boot_sector_has = [&](SlotUse use) { return std::ranges::count(uses, use) > 0; };
    if (boot_sector_has(SlotUse::entry) || boot_sector_has(SlotUse::erased_entry))
        return false;
    const ByteView first = entry_bytes(volume, first_slot);
    const bool has_label = first[sam::label] >= ' ' && first[sam::label] != 0xFF;
    return standard.has_sam_file ? has_label || boot_sector_has(SlotUse::data)
                                 : has_label && word_at(first, sam::disk_id) != 0;
}

/// Returns the long directory of this many tracks, or nothing if the disk speaks against it.
std::optional<DirectoryLayout> long_layout(const Volume& volume, int tracks) {
    DirectoryLayout layout = layout_of_tracks(volume, tracks);
    const StandardEntries standard(volume, layout);
    layout.masterdos = is_masterdos(volume, standard);
    if (layout.masterdos)
        std::erase(layout.sectors, sam_boot_sector);

    bool has_entries = false;
    bool had_entries = false;
    for (int number = entry_count + 1; number <= layout.entries(); ++number) {
        const SlotUse use = use_of(volume, layout.slot(number), standard);
        has_entries = has_entries || use == SlotUse::entry;
        had_entries = had_entries || use == SlotUse::erased_entry;
        if (use == SlotUse::data)
            layout.lost.push_back(number);
    }
    const SectorMap extra = map_of(layout.sectors);
    layout.overwritten = !layout.lost.empty() || (standard.likely & extra).any();
    const bool believed =
        has_entries || (!layout.overwritten && (had_entries || (standard.erased & extra).none()));
    return believed ? std::optional(std::move(layout)) : std::nullopt;
}

} // namespace

bool DirectoryLayout::is_lost(int number) const {
    return std::ranges::binary_search(lost, number);
}

Slot DirectoryLayout::slot(int number) const {
    if (number < 1 || number > entries())
        throw Error("the directory has no entry " + std::to_string(number));
    return {sectors[(number - 1) / entries_per_sector],
            (number - 1) % entries_per_sector * entry_size};
}

DirectoryLayout layout_of(const Volume& volume) {
    if (!volume.geometry().is_mgt())
        return {};
    if (const int tracks = stated_tracks(volume); tracks > directory_tracks)
        if (std::optional<DirectoryLayout> layout = long_layout(volume, tracks))
            return std::move(*layout);
    return layout_of_tracks(volume, directory_tracks);
}

Entry read_entry(const Volume& volume, const DirectoryLayout& layout, int number) {
    return decode_entry(volume, number, entry_bytes(volume, layout.slot(number)));
}

std::vector<Entry> entries_in_use(const Volume& volume, const DirectoryLayout& layout) {
    std::vector<Entry> entries;
    for (int number = 1; number <= layout.entries(); ++number)
        if (const ByteView bytes = entry_bytes(volume, layout.slot(number));
            bytes[0] != 0 && !is_filler(bytes) && !layout.is_lost(number))
            entries.push_back(read_entry(volume, layout, number));
    return entries;
}

} // namespace acolyte::filesystem
