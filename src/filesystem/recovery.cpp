// Implements the part of repair.hpp that lists erased files and brings them back.
#include "acolyte/filesystem/repair.hpp"
#include "edit_checks.hpp"
#include "mgt_files.hpp"

namespace acolyte::filesystem {
namespace {

bool chain_matches_map(const Volume& volume, const Entry& entry) {
    const Chain chain = walk_chain(volume, entry);
    return chain.fault.empty() && map_of(chain.places) == entry.map;
}

bool is_all_zero(ByteView bytes) {
    return std::ranges::none_of(bytes, std::identity());
}

/// A SAM file starts with its type, and repeats some of its entry's fields after it.
std::optional<FileType> guess_sam_type(ByteView bytes, ByteView first) {
    const FileType type{first[0]};
    const u16 start = word_at(bytes, sam::start + 1);
    const bool repeats_entry =
        first[0] == bytes[offset::header] || (start != 0 && word_at(first, 3) == start &&
                                              word_at(first, 1) == word_at(bytes, sam::length + 1));
    return repeats_entry && type >= first_sam_type && type <= last_sam_type_with_header
               ? std::optional(type)
               : std::nullopt;
}

/// Guesses the type of a file whose chain is as its entry says.
FileType guess_type(const Volume& volume, const Entry& entry, ByteView bytes) {
    const ByteView first = volume.sector(entry.first);
    const Header& header = entry.header;
    if (const auto sam = guess_sam_type(bytes, first))
        return *sam;
    if (decode_header(first) == header && header.tape_type <= 3 &&
        sectors_for(volume, header_size + header.length) == entry.sectors)
        return header.tape_type == 3 && header.start == 0x4000 && header.length == 6912
                   ? FileType::screen
                   : static_cast<FileType>(header.tape_type + 1);
    const bool has_registers =
        !is_all_zero(bytes.subspan(offset::registers, SnapshotRegisters().size()));
    if (has_registers && entry.sectors == sectors_for(volume, snapshot_48k_size))
        return FileType::snapshot_48k;
    if (has_registers && entry.sectors == sectors_for(volume, snapshot_128k_size))
        return FileType::snapshot_128k;
    const std::size_t length = bytes[offset::blocks] << 16 | header.length;
    if (entry.sectors == 1 && (length == 0 || header.tape_type != 0))
        return FileType::execute;
    if (sectors_for(volume, length) == entry.sectors)
        return FileType::opentype;
    return length == 0 && entry.sectors % 2 == 0 ? FileType::microdrive : FileType::special;
}

/// Returns the type of a sound file whose links would not match its map, if the entry suits one.
/// `later` holds the sectors of the erased files that are whole, and so were written after it.
std::optional<FileType> guess_irregular_type(const Volume& volume, Entry entry, ByteView bytes,
                                             const SectorMap& later) {
    if ((entry.map & later).any())
        return std::nullopt;
    if (is_all_zero(bytes.subspan(offset::blocks, 1 + header_size)))
        return FileType::special;
    entry.type = FileType::microdrive;
    const Chain chain = walk_chain(volume, entry);
    // Uni-DOS fills in only the first two fields of a Microdrive file's header.
    const Header& header = entry.header;
    if (header == Header{header.tape_type, header.length, 0, 0, 0} &&
        omits_half_a_record(entry, chain) && (map_of(chain.places) & later).none())
        return FileType::microdrive;
    return std::nullopt;
}

std::vector<Entry> erased_entries(const Volume& volume, const DirectoryLayout& layout) {
    std::vector<Entry> entries;
    for (int number = 1; number <= layout.entries(); ++number) {
        if (entry_bytes(volume, layout.slot(number))[0] != 0 || layout.is_lost(number))
            continue;
        if (Entry entry = read_entry(volume, layout, number);
            is_self_consistent(entry) && volume.geometry().has(entry.first))
            entries.push_back(std::move(entry));
    }
    return entries;
}

} // namespace

std::vector<File> erased_files(const Volume& volume) {
    const DirectoryLayout layout = layout_of(volume);
    const SectorMap used = sectors_in_use(volume, layout);
    std::vector<Entry> entries = erased_entries(volume, layout);
    SectorMap whole;
    for (const Entry& entry : entries)
        if (chain_matches_map(volume, entry))
            whole |= entry.map;

    std::vector<File> files;
    for (Entry& entry : entries) {
        const ByteView bytes = entry_bytes(volume, layout.slot(entry.number));
        const bool is_regular = chain_matches_map(volume, entry);
        const std::optional<FileType> irregular =
            is_regular ? std::nullopt : guess_irregular_type(volume, entry, bytes, whole);
        entry.type = irregular ? *irregular : guess_type(volume, entry, bytes);
        File& file = files.emplace_back(describe_entry(volume, entry, bytes, used));
        if ((!is_regular && !irregular) || (sectors_claimed_by(volume, entry) & used).any())
            file.damage = "another file has been written over it";
    }
    return files;
}

void recover_file(Volume& volume, const File& file, const std::string& name) {
    const DirectoryLayout layout = layout_for_editing(volume);
    const auto refuse = [&](const std::string& reason) {
        throw Error("\"" + file.name + "\" cannot be recovered: " + reason);
    };
    if (!file.damage.empty())
        refuse(file.damage);
    if ((map_of(file.places) & sectors_in_use(volume, layout)).any())
        refuse("another file has its sectors");
    const Slot slot = layout.slot(file.number);
    if (entry_bytes(volume, slot)[0] != 0)
        refuse("another file has its entry");
    check_directory_is_readable(volume, layout);

    Volume edited = volume;
    rename_file(edited, file.number,
                name.empty() ? read_entry(volume, layout, file.number).name : name);
    entry_bytes(edited, slot)[0] = static_cast<u8>(file.type);
    check_other_files(volume, edited, {file.number});
    const std::vector<File> files = read_catalogue(edited).files;
    const auto recovered = std::ranges::find(files, file.number, &File::number);
    if (recovered == files.end() || !recovered->damage.empty() || recovered->places != file.places)
        refuse_edit("\"" + file.name + "\" would not read back as it was listed");
    volume = edited;
}

} // namespace acolyte::filesystem
