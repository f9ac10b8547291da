#include "entry_layout.hpp"

namespace acolyte::filesystem {
namespace {

/// Uni-DOS and SAMDOS use the type's top two bits for "hidden" and "protected".
constexpr u8 type_mask = 0x3F;

Place place_of_bit(std::size_t number, int cylinders_per_side) {
    const int track = static_cast<int>(number / sectors_per_track) + directory_tracks;
    return Place::at(track % cylinders_per_side, track / cylinders_per_side,
                     static_cast<int>(number % sectors_per_track) + 1);
}

std::size_t bit_of_place(Place place, int cylinders_per_side) {
    return (place.side() * cylinders_per_side + place.cylinder() - directory_tracks) *
               sectors_per_track +
           place.sector - 1;
}

} // namespace

Entry decode_entry(const Volume& volume, int number, ByteView bytes) {
    Entry entry;
    entry.number = number;
    entry.type = static_cast<FileType>(bytes[0] & type_mask);
    entry.name = text_of(bytes.subspan(offset::name, name_length));
    entry.name.erase(entry.name.find_last_not_of(' ') + 1);
    entry.sectors = word(bytes[offset::sectors], bytes[offset::sectors + 1]);
    entry.first = {bytes[offset::first], bytes[offset::first + 1]};
    // On the disk, side 1's bits follow straight on from side 0's.
    const int cylinders_per_side = volume.geometry().nominal_cylinders();
    const int map_size = (cylinders_per_side * sides - directory_tracks) * sectors_per_track / 8;
    for (int i = 0; i < map_size; ++i)
        for (unsigned bits = bytes[offset::map + i], n = i * 8; bits != 0; bits >>= 1, ++n)
            if ((bits & 1) != 0)
                entry.map.set(bit_of_place(place_of_bit(n, cylinders_per_side), cylinders));
    entry.header = decode_header(bytes.subspan(offset::header));
    return entry;
}

Header decode_header(ByteView bytes) {
    return {bytes[0], word_at(bytes, 1), word_at(bytes, 3), word_at(bytes, 5), word_at(bytes, 7)};
}

Bytes encode_header(const Header& header) {
    Bytes bytes{header.tape_type};
    for (const u16 value : {header.length, header.start, header.program_length, header.autostart})
        append_word(bytes, value);
    return bytes;
}

std::optional<std::size_t> map_bit(Place place) {
    if (!place.exists() || place.track < directory_tracks)
        return std::nullopt;
    return bit_of_place(place, cylinders);
}

std::vector<Place> places_in(const SectorMap& map, const Volume& volume) {
    std::vector<Place> places;
    for (std::size_t i = 0; i < map.size(); ++i)
        if (const Place place = place_of_bit(i, cylinders);
            map[i] && volume.geometry().has(place) &&
            place.cylinder() < volume.geometry().nominal_cylinders())
            places.push_back(place);
    return places;
}

SectorMap map_of(const std::vector<Place>& places) {
    SectorMap map;
    for (const Place place : places)
        if (const auto number = map_bit(place))
            map.set(*number);
    return map;
}

std::vector<Place> allocate(const Volume& volume, const SectorMap& used, std::size_t count) {
    std::vector<Place> places = places_in(~used, volume);
    std::erase_if(places, [&](Place place) { return !volume.readable(place); });
    if (places.size() < count)
        throw Error("the disk is full");
    places.resize(count);
    return places;
}

Place next_in_chain(ByteView sector) {
    const ByteView link = sector.last(link_size);
    return {link[0], link[1]};
}

void link_sectors(Volume& volume, const std::vector<Place>& chain) {
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const Place next = i + 1 < chain.size() ? chain[i + 1] : Place{};
        const std::span<u8> link = volume.sector(chain[i]).last(link_size);
        link[0] = next.track;
        link[1] = next.sector;
    }
}

void record_sectors(Volume& volume, Slot slot, const std::vector<Place>& places) {
    const std::span<u8> entry = entry_bytes(volume, slot);
    entry[offset::sectors] = high(places.size());
    entry[offset::sectors + 1] = low(places.size());
    entry[offset::first] = places.at(0).track;
    entry[offset::first + 1] = places.at(0).sector;
    std::ranges::fill(entry.subspan(offset::map, offset::blocks - offset::map), 0);
    for (const Place place : places) {
        const std::size_t number_in_map =
            bit_of_place(place, volume.geometry().nominal_cylinders());
        entry[offset::map + number_in_map / 8] |= 1 << number_in_map % 8;
    }
}

} // namespace acolyte::filesystem
