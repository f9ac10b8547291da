#include "chains.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

Chain follow_links(const Volume& volume, const Entry& entry) {
    Chain chain;
    SectorMap visited;
    Place place = entry.first;
    do {
        const auto number = map_bit(place);
        if (!number || !volume.geometry().has(place))
            chain.fault = "its chain leads to " + place.text() +
                          (place.exists() && !number ? ", in the directory" : ", off the disk");
        else if (visited[*number])
            chain.fault = "its chain loops back to " + place.text();
        if (!chain.fault.empty())
            break;
        visited.set(*number);
        chain.places.push_back(place);
        place = next_in_chain(volume.sector(place));
    } while (place != Place{});
    return chain;
}

} // namespace

bool has_links(const Volume& volume, const Entry& entry) {
    if (entry.type != FileType::special)
        return entry.type != masterdos_directory;
    // One sector that ends with two zeros is no sign of a chain.
    const Chain chain = follow_links(volume, entry);
    return chain.fault.empty() && chain.places.size() > 1 &&
           (map_of(chain.places) == entry.map ||
            (chain.places.size() == entry.sectors && !is_self_consistent(entry)));
}

Chain walk_chain(const Volume& volume, const Entry& entry) {
    return has_links(volume, entry) ? follow_links(volume, entry)
                                    : Chain{places_in(entry.map, volume), ""};
}

std::vector<Place> likeliest_chain(const Volume& volume, const Entry& entry,
                                   const SectorMap& others) {
    if (!has_links(volume, entry)) {
        if (is_noise(volume, entry))
            return {};
        const SectorMap unshared = entry.map & ~others;
        return places_in(unshared.count() == entry.sectors ? unshared : entry.map, volume);
    }
    const Chain chain = follow_links(volume, entry);
    const SectorMap linked = map_of(chain.places);
    const bool whole = chain.fault.empty() && chain.places.size() == entry.sectors;
    if (linked == entry.map || (whole && (linked & others).none()) ||
        omits_half_a_record(entry, chain))
        return chain.places;
    // The DOS allocates sectors in the order of the map, so an intact map gives the chain.
    std::vector<Place> mapped = places_in(entry.map, volume);
    return !mapped.empty() && mapped.size() == entry.sectors &&
                   (!whole || is_self_consistent(entry) || (entry.map & others).none())
               ? mapped
               : chain.places;
}

SectorMap sectors_claimed_by(const Volume& volume, const Entry& entry) {
    return entry.map | map_of(walk_chain(volume, entry).places);
}

std::string inconsistency(const Volume& volume, const Entry& entry) {
    if (!has_links(volume, entry))
        return entry.map.count() == entry.sectors
                   ? ""
                   : fmt::format("its map has {} sectors, but its entry says {}", entry.map.count(),
                                 entry.sectors);
    const Chain chain = follow_links(volume, entry);
    if (!chain.fault.empty())
        return chain.fault;
    if (omits_half_a_record(entry, chain))
        return "";
    if (chain.places.size() != entry.sectors)
        return fmt::format("its chain has {} sectors, but its entry says {}", chain.places.size(),
                           entry.sectors);
    return map_of(chain.places) != entry.map ? "its map disagrees with its chain" : "";
}

bool omits_half_a_record(const Entry& entry, const Chain& chain) {
    const std::size_t size = chain.places.size();
    return entry.type == FileType::microdrive && chain.fault.empty() && size % 2 == 0 &&
           entry.sectors < size && entry.sectors >= size / 2 && is_self_consistent(entry) &&
           (entry.map & ~map_of(chain.places)).none();
}

Bytes data_in(const Volume& volume, const std::vector<Place>& chain, bool linked) {
    Bytes data;
    for (const Place place : chain)
        append(data, volume.sector(place).first(data_per_sector(volume, linked)));
    return data;
}

std::size_t sectors_for(const Volume& volume, std::size_t bytes, bool linked) {
    return (std::max<std::size_t>(bytes, 1) - 1) / data_per_sector(volume, linked) + 1;
}

bool is_noise(const Volume& volume, const Entry& entry) {
    if (entry.sectors <= entry.map.size())
        return false;
    const std::vector<Place> mapped = places_in(entry.map, volume);
    return mapped.empty() || mapped.front() != entry.first;
}

bool is_self_consistent(const Entry& entry) {
    return entry.map.count() == entry.sectors && entry.owns(entry.first);
}

} // namespace acolyte::filesystem
