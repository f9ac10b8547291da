#include "media/hand_made_disk.hpp"

#include <algorithm>

namespace acolyte::test {
namespace {

using filesystem::Place;
using filesystem::Volume;

constexpr u8 microdrive_type = 6;
constexpr u8 special_type = 8;
constexpr u8 subdirectory_type = 12;

Bytes padded(Bytes bytes, std::size_t unit) {
    bytes.resize((bytes.size() + unit - 1) / unit * unit);
    return bytes;
}

std::string name_in(ByteView entry) {
    const std::string name(text_of(entry.subspan(1, 10)));
    return name.substr(0, name.find_last_not_of(' ') + 1);
}

} // namespace

HandMadeDisk::HandMadeDisk(const filesystem::Geometry& geometry, int directory_tracks,
                           bool masterdos)
    : volume(geometry), sector_size_(geometry.sector_size) {
    for (const Place place : geometry.places()) {
        if (place.track >= 4)
            mapped.push_back(place);
        if (place.track >= directory_tracks || (masterdos && place == Place{4, 1}))
            free_.push_back(place);
        else
            for (std::size_t offset = 0; offset < sector_size_; offset += 256)
                slots_.push_back({place, offset});
    }
    const std::span<u8> first = volume.sector({0, 1});
    first[255] = directory_tracks - 4;
    if (masterdos) {
        std::ranges::copy(bytes_of("LABEL     "), &first[210]);
        first[252] = 0x5A;
    }
}

std::vector<Place> HandMadeDisk::take_sectors(std::size_t count) {
    std::vector<Place> taken;
    for (; count > 0; --count) {
        taken.push_back(free_.at(0));
        free_.erase(free_.begin());
    }
    return taken;
}

std::vector<Place> HandMadeDisk::write_chain(const Bytes& data) {
    const std::size_t each = sector_size_ - 2;
    const Bytes whole = padded(data, each);
    std::vector<Place> chain = take_sectors(whole.size() / each);
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const std::span<u8> sector = volume.sector(chain[i]);
        std::copy_n(&whole[i * each], each, sector.begin());
        if (i + 1 < chain.size()) {
            sector[each] = chain[i + 1].track;
            sector[each + 1] = chain[i + 1].sector;
        }
    }
    return chain;
}

std::span<u8> HandMadeDisk::write_entry(Slot slot, u8 type, const std::string& name,
                                        const std::vector<Place>& sectors) {
    const std::span<u8> entry = volume.sector(slot.place).subspan(slot.offset, 256);
    entry[0] = type;
    std::fill_n(&entry[1], 10, ' ');
    std::ranges::copy(name, &entry[1]);
    entry[11] = high(sectors.size());
    entry[12] = low(sectors.size());
    entry[13] = sectors.at(0).track;
    entry[14] = sectors.at(0).sector;
    for (const Place place : sectors) {
        const auto number = std::ranges::find(mapped, place) - mapped.begin();
        entry[15 + number / 8] |= 1 << number % 8;
    }
    return entry;
}

std::vector<Place> HandMadeDisk::write_code(Slot slot, const std::string& name,
                                            const Bytes& bytes) {
    const Bytes header{3, low(bytes.size()), high(bytes.size()), 0, 0x80, 0xFF, 0xFF, 0, 0};
    Bytes data = header;
    append(data, bytes);
    std::vector<Place> chain = write_chain(data);
    std::ranges::copy(header, &write_entry(slot, 4, name, chain)[211]);
    return chain;
}

void HandMadeDisk::add_code(const std::string& name, const Bytes& bytes) {
    write_code(slots_.at(next_slot_++), name, bytes);
    contents[name] = bytes;
}

void HandMadeDisk::add_special(const std::string& name, const Bytes& bytes) {
    const Bytes& whole = contents[name] = padded(bytes, sector_size_);
    const std::vector<Place> sectors = take_sectors(whole.size() / sector_size_);
    for (std::size_t i = 0; i < sectors.size(); ++i)
        std::copy_n(&whole[i * sector_size_], sector_size_, volume.sector(sectors[i]).begin());
    write_entry(slots_.at(next_slot_++), special_type, name, sectors);
}

void HandMadeDisk::add_unidos_microdrive(const std::string& name, const Bytes& bytes) {
    Bytes& record = contents[name] = bytes;
    record.resize(2 * (sector_size_ - 2), 0x27);
    const Place first = write_chain(record).at(0);
    write_entry(slots_.at(next_slot_++), microdrive_type, name, {first})[212] = 45;
}

void HandMadeDisk::add_unidos_subdirectory(const std::string& name, const Bytes& a,
                                           const Bytes& b) {
    std::vector<Place> sectors = take_sectors(1);
    const Place own = sectors[0];
    std::ranges::copy(write_code({own, 0}, "a", a), std::back_inserter(sectors));
    std::ranges::copy(write_code({own, 256}, "b", b), std::back_inserter(sectors));
    std::ranges::fill(volume.sector(own).last(2), 0xFF);
    write_entry(slots_.at(next_slot_++), subdirectory_type, name, sectors)[213] = 2;
    contents[name + "/a"] = a;
    contents[name + "/b"] = b;
}

void HandMadeDisk::add_sam_code(const std::string& name, const Bytes& bytes,
                                std::size_t stated_length) {
    const bool compressed = stated_length > bytes.size();
    Bytes data{19, low(stated_length), high(stated_length), 0, 0x80, 0xFF, 0xFF, 0, 1};
    append(data, bytes);
    const std::span<u8> entry = write_entry(slots_.at(next_slot_++), 19, name, write_chain(data));
    entry[220] = compressed ? 0x24 : 0x20;
    std::ranges::copy(Bytes{1, 0, 0x80, 0, data[1], data[2], 0xFF, 0xFF, 0xFF}, &entry[236]);
    data = padded(data, sector_size_ - 2);
    contents[name] = compressed ? Bytes(data.begin() + 9, data.end()) : bytes;
}

HandMadeDisk::Stored HandMadeDisk::read_file(const Volume& disk, Slot slot) const {
    const ByteView entry = disk.sector(slot.place).subspan(slot.offset, 256);
    Stored file{slot, {entry.begin(), entry.end()}, {}, {}};
    if (entry[0] == special_type) {
        for (std::size_t i = 0; i < mapped.size(); ++i) {
            if (bit(entry[15 + i / 8], static_cast<int>(i % 8))) {
                file.sectors.push_back(mapped[i]);
                append(file.data, disk.sector(mapped[i]));
            }
        }
        return file;
    }
    for (Place place{entry[13], entry[14]};
         disk.geometry().has(place) && file.sectors.size() < mapped.size();) {
        const ByteView sector = disk.sector(place);
        file.sectors.push_back(place);
        append(file.data, sector.first(sector_size_ - 2));
        place = {sector[sector_size_ - 2], sector[sector_size_ - 1]};
    }
    return file;
}

std::map<std::string, HandMadeDisk::Stored> HandMadeDisk::files_on(const Volume& disk) const {
    std::map<std::string, Stored> files;
    for (const Slot slot : slots_) {
        if (disk.sector(slot.place)[slot.offset] == 0)
            continue;
        const Stored file = read_file(disk, slot);
        files[name_in(file.entry)] = file;
        if (file.entry[0] != subdirectory_type)
            continue;
        for (const std::size_t offset : {0, 256}) {
            const Stored inner = read_file(disk, {file.sectors.at(0), offset});
            files[name_in(file.entry) + "/" + name_in(inner.entry)] = inner;
        }
    }
    return files;
}

} // namespace acolyte::test
