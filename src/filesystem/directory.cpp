#include "acolyte/filesystem/directory.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <algorithm>

namespace acolyte::filesystem {
namespace {

constexpr std::size_t entry_size = 256;
constexpr std::size_t name_length = 10;
/// The last two bytes of a file's sector name the next one.
constexpr std::size_t data_per_sector = sector_size - 2;
/// Uni-DOS uses the type's top two bits for "hidden" and "protected".
constexpr u8 type_mask = 0x3F;

namespace offset {
constexpr std::size_t name = 1;
constexpr std::size_t sectors = 11;
constexpr std::size_t first = 13;
constexpr std::size_t map = 15;
constexpr std::size_t header = 211;
} // namespace offset

template <class AnyVolume>
auto entry_bytes(AnyVolume& volume, int number) {
    const int sector = (number - 1) / 2;
    return volume.sector(Place::at(sector / sectors_per_track, 0, sector % sectors_per_track + 1))
        .subspan((number - 1) % 2 * entry_size, entry_size);
}

std::size_t map_bit(Place place) {
    return (place.side() * cylinders + place.cylinder() - directory_tracks) * sectors_per_track +
           place.sector - 1;
}

Place place_of_bit(std::size_t number) {
    const int track = static_cast<int>(number / sectors_per_track) + directory_tracks;
    return Place::at(track % cylinders, track / cylinders,
                     static_cast<int>(number % sectors_per_track) + 1);
}

Place next_in_chain(ByteView sector) {
    return {sector[data_per_sector], sector[data_per_sector + 1]};
}

Entry decode_entry(int number, ByteView bytes) {
    Entry entry;
    entry.number = number;
    entry.type = static_cast<FileType>(bytes[0] & type_mask);
    entry.name = text_of(bytes.subspan(offset::name, name_length));
    entry.name.erase(entry.name.find_last_not_of(' ') + 1);
    entry.sectors = word(bytes[offset::sectors], bytes[offset::sectors + 1]);
    entry.first = {bytes[offset::first], bytes[offset::first + 1]};
    for (std::size_t i = 0; i < entry.map.size(); ++i)
        entry.map[i] = bit(bytes[offset::map + i / 8], static_cast<int>(i % 8));
    const ByteView header = bytes.subspan(offset::header);
    entry.header = {header[0], word_at(header, 1), word_at(header, 3), word_at(header, 5),
                    word_at(header, 7)};
    return entry;
}

Bytes encode_header(const Header& header) {
    Bytes bytes{header.tape_type};
    for (const u16 value : {header.length, header.start, header.program_length, header.autostart})
        append_word(bytes, value);
    return bytes;
}

void write_entry(std::span<u8> bytes, const NewFile& file, const std::vector<Place>& chain) {
    std::ranges::fill(bytes, 0);
    bytes[0] = static_cast<u8>(file.type);
    std::fill_n(&bytes[offset::name], name_length, ' ');
    std::ranges::copy(file.name, &bytes[offset::name]);
    bytes[offset::sectors] = high(chain.size());
    bytes[offset::sectors + 1] = low(chain.size());
    bytes[offset::first] = chain.front().track;
    bytes[offset::first + 1] = chain.front().sector;
    for (const Place place : chain)
        bytes[offset::map + map_bit(place) / 8] |= 1 << map_bit(place) % 8;
    std::ranges::copy(encode_header(file.header), &bytes[offset::header]);
}

u16 length_of(const Bytes& contents) {
    if (contents.size() > 0xFFFF)
        throw Error("a file with a header holds at most 65535 bytes");
    return static_cast<u16>(contents.size());
}

} // namespace

bool Entry::owns(Place place) const {
    return place.exists() && place.track >= directory_tracks && map[map_bit(place)];
}

std::vector<Entry> read_directory(const Volume& volume) {
    std::vector<Entry> entries;
    for (int number = 1; number <= entry_count; ++number)
        if (const ByteView bytes = entry_bytes(volume, number); bytes[0] != 0)
            entries.push_back(decode_entry(number, bytes));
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
    std::vector<Place> chain;
    Entry unvisited = entry;
    for (Place place = entry.first; unvisited.owns(place);
         place = next_in_chain(volume.sector(place))) {
        unvisited.map.reset(map_bit(place));
        chain.push_back(place);
    }
    return chain;
}

Bytes read_chain(const Volume& volume, const Entry& entry) {
    const std::vector<Place> chain = follow_chain(volume, entry);
    if (chain.empty() || next_in_chain(volume.sector(chain.back())) != Place{})
        throw Error("the sector chain of \"" + printable(entry.name) + "\" is broken");
    Bytes data;
    for (const Place place : chain)
        append(data, volume.sector(place).first(data_per_sector));
    return data;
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

void add_file(Volume& volume, const NewFile& file) {
    if (file.name.empty() || file.name.size() > name_length)
        throw Error("a file's name has 1 to 10 characters");
    SectorMap used;
    int number = 1;
    for (const Entry& entry : read_directory(volume)) {
        if (name_matches(file.name, entry.name))
            throw Error("there is already a file called \"" + printable(entry.name) + "\"");
        used |= entry.map;
        number += entry.number == number ? 1 : 0;
    }
    if (number > entry_count)
        throw Error("the directory is full");

    Bytes data = encode_header(file.header);
    append(data, file.contents);
    std::vector<Place> chain;
    for (std::size_t i = 0; chain.size() * data_per_sector < data.size(); ++i) {
        if (i == used.size())
            throw Error("the disk is full");
        if (!used[i])
            chain.push_back(place_of_bit(i));
    }

    data.resize(chain.size() * data_per_sector);
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const std::span<u8> sector = volume.sector(chain[i]);
        const Place next = i + 1 < chain.size() ? chain[i + 1] : Place{};
        std::copy_n(&data[i * data_per_sector], data_per_sector, sector.begin());
        sector[data_per_sector] = next.track;
        sector[data_per_sector + 1] = next.sector;
    }
    write_entry(entry_bytes(volume, number), file, chain);
}

} // namespace acolyte::filesystem
