#include "acolyte/filesystem/directory.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "chains.hpp"

#include <algorithm>

namespace acolyte::filesystem {
namespace {

u16 length_of(const Bytes& contents) {
    if (contents.size() > 0xFFFF)
        throw Error("a file with a header holds at most 65535 bytes");
    return static_cast<u16>(contents.size());
}

void check_name(const Volume& volume, const std::string& name, int number) {
    if (name.find_first_not_of(' ') == std::string::npos || name.size() > name_length)
        throw Error("a file's name has 1 to 10 characters");
    if (name.find_first_of("*?") != std::string::npos)
        throw Error("a file's name cannot have * or ? in it");
    for (const Entry& entry : read_directory(volume))
        if (entry.number != number && name_matches(name, entry.name))
            throw Error("there is already a file called \"" + shown_name(entry.name) + "\"");
}

int free_entry(const Volume& volume) {
    for (int number = 1; number <= entries_on(volume); ++number) {
        if (const Place place = place_of_entry(volume, number); !volume.readable(place))
            throw Error("the directory cannot be read at " + place.text());
        if (entry_bytes(volume, number)[0] == 0)
            return number;
    }
    throw Error("the directory is full");
}

} // namespace

bool Entry::owns(Place place) const {
    const auto number_in_map = map_bit(place);
    return number_in_map && map[*number_in_map];
}

std::vector<Entry> read_directory(const Volume& volume) {
    std::vector<Entry> entries;
    for (int number = 1; number <= entries_on(volume); ++number)
        if (const ByteView bytes = entry_bytes(volume, number); bytes[0] != 0)
            entries.push_back(decode_entry(volume, number, bytes));
    return entries;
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
    std::vector<Place> chain = walk_chain(volume, entry).places;
    chain.erase(std::ranges::find_if(chain, [&](Place place) { return !entry.owns(place); }),
                chain.end());
    return chain;
}

Bytes read_chain(const Volume& volume, const Entry& entry) {
    const std::vector<Place> chain = follow_chain(volume, entry);
    if (chain.empty() || next_in_chain(volume.sector(chain.back())) != Place{})
        throw Error("the sector chain of \"" + shown_name(entry.name) + "\" is broken");
    return data_in(volume, chain);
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
    if (entries_on(volume) == 0)
        throw Error("files can be added only to an MGT disk");
    check_name(volume, file.name, 0);
    const int number = free_entry(volume);
    Bytes data = starts_with_header(file.type) ? encode_header(file.header) : Bytes();
    append(data, file.contents);
    const std::size_t each = data_per_sector(volume);
    if (file.type == FileType::execute && data.size() > each)
        throw Error("an execute file holds at most " + std::to_string(each) + " bytes");
    const std::vector<Place> chain =
        allocate(volume, sectors_in_use(volume), sectors_for(volume, data.size()));
    data.resize(chain.size() * each);
    for (std::size_t i = 0; i < chain.size(); ++i)
        std::copy_n(&data[i * each], each, volume.sector(chain[i]).begin());

    const std::span<u8> bytes = entry_bytes(volume, number);
    std::ranges::fill(bytes, 0);
    bytes[0] = static_cast<u8>(file.type);
    bytes[offset::blocks] = file.type == FileType::opentype ? file.contents.size() >> 16 : 0;
    std::ranges::copy(encode_header(file.header), &bytes[offset::header]);
    std::ranges::copy(file.registers, &bytes[offset::registers]);
    rename_file(volume, number, file.name);
    link_chain(volume, number, chain);
}

void erase_file(Volume& volume, int number) {
    entry_bytes(volume, number)[0] = 0;
}

void rename_file(Volume& volume, int number, const std::string& name) {
    check_name(volume, name, number);
    const std::span<u8> field = entry_bytes(volume, number).subspan(offset::name, name_length);
    std::ranges::fill(field, ' ');
    std::ranges::copy(name, field.begin());
}

} // namespace acolyte::filesystem
