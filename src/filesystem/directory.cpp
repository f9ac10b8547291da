#include "acolyte/filesystem/directory.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "edit_checks.hpp"
#include "mgt_files.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

u16 length_of(const Bytes& contents) {
    if (contents.size() > 0xFFFF)
        throw Error("a file with a header holds at most 65535 bytes");
    return static_cast<u16>(contents.size());
}

void check_name(const Volume& volume, const DirectoryLayout& layout, const std::string& name,
                int number) {
    if (name.find_first_not_of(' ') == std::string::npos || name.size() > name_length)
        throw Error("a file's name has 1 to 10 characters");
    if (name.find_first_of("*?") != std::string::npos)
        throw Error("a file's name cannot have * or ? in it");
    for (const Entry& entry : entries_in_use(volume, layout))
        if (entry.number != number && name_matches(name, entry.name))
            throw Error("there is already a file called \"" + shown_name(entry.name) + "\"");
}

void write_name(std::span<u8> entry, const std::string& name) {
    const std::span<u8> field = entry.subspan(offset::name, name_length);
    std::ranges::fill(field, ' ');
    std::ranges::copy(name, field.begin());
}

int free_entry(const Volume& volume, const DirectoryLayout& layout) {
    // MasterDOS's label is in the first entry, where a Spectrum's file would have its header.
    for (int number = layout.masterdos ? 2 : 1; number <= layout.entries(); ++number)
        if (entry_bytes(volume, layout.slot(number))[0] == 0)
            return number;
    throw Error("the directory is full");
}

/// Returns what a file's sectors hold besides their links: its header, contents and padding.
Bytes data_to_store(const Volume& volume, const NewFile& file, bool linked) {
    Bytes data = starts_with_header(file.type) ? encode_header(file.header) : Bytes();
    append(data, file.contents);
    const std::size_t each = data_per_sector(volume, linked);
    if (file.type == FileType::execute && data.size() > each)
        throw Error("an execute file holds at most " + std::to_string(each) + " bytes");
    data.resize(sectors_for(volume, data.size(), linked) * each);
    return data;
}

/// Writes all of a new file's entry except its sectors.
void write_entry(Volume& volume, const DirectoryLayout& layout, int number, const NewFile& file) {
    const std::span<u8> bytes = entry_bytes(volume, layout.slot(number));
    const bool counts_tracks = number == 1 && layout.is_long();
    std::ranges::fill(bytes.first(counts_tracks ? offset::extra_tracks : entry_size), 0);
    bytes[0] = static_cast<u8>(file.type);
    write_name(bytes, file.name);
    bytes[offset::blocks] = file.type == FileType::opentype ? file.contents.size() >> 16 : 0;
    std::ranges::copy(encode_header(file.header), &bytes[offset::header]);
    std::ranges::copy(file.registers, &bytes[offset::registers]);
}

void check_added_file(const Volume& volume, int number, const NewFile& file, const Bytes& data) {
    const std::vector<Entry> entries = read_directory(volume);
    const auto entry = std::ranges::find(entries, number, &Entry::number);
    if (entry == entries.end() || !name_matches(file.name, entry->name) ||
        entry->header != file.header || read_chain(volume, *entry) != data)
        refuse_edit("\"" + shown_name(file.name) + "\" would not read back as it was given");
}

/// MasterDOS lists a subdirectory's files among the others, and could not reach them without it.
void check_is_not_a_parent(const Volume& volume, const DirectoryLayout& layout, int number) {
    const Entry directory = read_entry(volume, layout, number);
    const u8 tag = entry_bytes(volume, layout.slot(number))[sam::tag];
    if (directory.type != masterdos_directory || tag == 0 || tag == 0xFF)
        return;
    for (const Entry& entry : entries_in_use(volume, layout))
        if (entry.number != number &&
            entry_bytes(volume, layout.slot(entry.number))[sam::parent] == tag)
            throw Error(fmt::format(R"(the directory "{}" still holds "{}")",
                                    shown_name(directory.name), shown_name(entry.name)));
}

} // namespace

bool Entry::owns(Place place) const {
    const auto number_in_map = map_bit(place);
    return number_in_map && map[*number_in_map];
}

std::vector<Entry> read_directory(const Volume& volume) {
    return entries_in_use(volume, layout_of(volume));
}

bool has_long_directory(const Volume& volume) {
    return layout_of(volume).is_long();
}

void set_directory_tracks(Volume& volume, int tracks) {
    const Geometry& geometry = volume.geometry();
    const int most = std::min(most_directory_tracks, geometry.cylinders);
    if (!geometry.is_mgt() || (geometry.single_density && tracks != directory_tracks))
        throw Error("only an MGT disk in double density can have a long directory");
    if (tracks < directory_tracks || tracks > most)
        throw Error(
            fmt::format("a directory has {} to {} tracks, not {}", directory_tracks, most, tracks));
    if (volume != Volume(geometry))
        throw Error("the size of the directory can be set only on a blank disk");
    entry_bytes(volume, first_slot)[offset::extra_tracks] = tracks - directory_tracks;
}

bool name_matches(std::string_view mask, std::string_view name) {
    for (std::size_t i = 0; i < name_length; ++i) {
        const char wanted = i < mask.size() ? mask[i] : ' ';
        const char actual = i < name.size() ? name[i] : ' ';
        if (wanted == '*')
            break;
        if (wanted != '?' && (wanted | 0x20) != (actual | 0x20))
            return false;
    }
    return true;
}

std::vector<Place> follow_chain(const Volume& volume, const Entry& entry) {
    const Chain whole = walk_chain(volume, entry);
    std::vector<Place> chain = whole.places;
    if (omits_half_a_record(entry, whole))
        return chain;
    chain.erase(std::ranges::find_if(chain, [&](Place place) { return !entry.owns(place); }),
                chain.end());
    return chain;
}

Bytes read_chain(const Volume& volume, const Entry& entry) {
    const std::vector<Place> chain = follow_chain(volume, entry);
    const bool linked = has_links(volume, entry);
    if (chain.empty() || (linked && next_in_chain(volume.sector(chain.back())) != Place{}))
        throw Error("the sector chain of \"" + shown_name(entry.name) + "\" is broken");
    return data_in(volume, chain, linked);
}

NewFile NewFile::basic(std::string name, Bytes program, u16 autostart) {
    constexpr u16 usual_program_start = 23755;
    const Header header{0, length_of(program), usual_program_start, length_of(program), autostart};
    return {std::move(name), FileType::basic, header, std::move(program)};
}

NewFile NewFile::code(std::string name, Bytes contents, u16 start) {
    const Header header{3, length_of(contents), start};
    return {std::move(name), FileType::code, header, std::move(contents)};
}

NewFile NewFile::screen(std::string name, Bytes contents) {
    const Header header{3, length_of(contents), 0x4000, 0xFFFF, 0xFFFF};
    return {std::move(name), FileType::screen, header, std::move(contents)};
}

NewFile NewFile::opentype(std::string name, Bytes contents) {
    const Header header{0, static_cast<u16>(contents.size()), 0, 0, 0};
    return {std::move(name), FileType::opentype, header, std::move(contents)};
}

void add_file(Volume& volume, const NewFile& file) {
    if (!volume.geometry().is_mgt())
        throw Error("files can be added only to an MGT disk");
    const DirectoryLayout layout = layout_for_editing(volume);
    check_name(volume, layout, file.name, 0);
    check_directory_is_readable(volume, layout);
    const int number = free_entry(volume, layout);
    const bool linked = file.type != FileType::special;
    const Bytes data = data_to_store(volume, file, linked);
    const std::size_t each = data_per_sector(volume, linked);
    const std::vector<Place> places =
        allocate(volume, sectors_in_use(volume, layout), data.size() / each);

    Volume edited = volume;
    for (std::size_t i = 0; i < places.size(); ++i)
        std::copy_n(&data[i * each], each, edited.sector(places[i]).begin());
    if (linked)
        link_sectors(edited, places);
    write_entry(edited, layout, number, file);
    record_sectors(edited, layout.slot(number), places);
    check_other_files(volume, edited, {number});
    check_added_file(edited, number, file, data);
    volume = edited;
}

void erase_file(Volume& volume, int number) {
    const DirectoryLayout layout = layout_for_editing(volume);
    check_is_not_a_parent(volume, layout, number);
    Volume edited = volume;
    entry_bytes(edited, layout.slot(number))[0] = 0;
    check_other_files(volume, edited, {number});
    volume = edited;
}

void rename_file(Volume& volume, int number, const std::string& name) {
    const DirectoryLayout layout = layout_for_editing(volume);
    check_name(volume, layout, name, number);
    Volume edited = volume;
    write_name(entry_bytes(edited, layout.slot(number)), name);
    check_other_files(volume, edited, {number});
    if (read_directory(edited).size() != entries_in_use(volume, layout).size())
        refuse_edit("the file would not be found under that name");
    volume = edited;
}

} // namespace acolyte::filesystem
