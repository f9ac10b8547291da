#include "acolyte/filesystem/volume.hpp"

#include "acolyte/core/error.hpp"
#include "filler.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

constexpr SideOrder own_order = SideOrder::alternating;

std::size_t track_offset(const Geometry& geometry, int cylinder, int side, SideOrder order) {
    return geometry.track_size() * (order == SideOrder::alternating
                                        ? cylinder * geometry.sides + side
                                        : side * geometry.cylinders + cylinder);
}

Bytes reordered(ByteView image, const Geometry& geometry, SideOrder from, SideOrder to) {
    Bytes result(geometry.size());
    for (int cylinder = 0; cylinder < geometry.cylinders; ++cylinder) {
        for (int side = 0; side < geometry.sides; ++side) {
            const std::size_t start = track_offset(geometry, cylinder, side, from);
            if (start < image.size())
                std::copy_n(&image[start], std::min(geometry.track_size(), image.size() - start),
                            &result[track_offset(geometry, cylinder, side, to)]);
        }
    }
    return result;
}

} // namespace

std::string Place::text() const {
    return fmt::format("track {} sector {}", track, sector);
}

std::string Geometry::text() const {
    return fmt::format(
        "{} tracks, {}, {} density{}", cylinders, sides == 1 ? "one side" : "two sides",
        single_density ? "single" : "double",
        is_mgt() || is_dfs() ? "" : fmt::format(", {} sectors of {} bytes", sectors, sector_size));
}

std::vector<Place> Geometry::places() const {
    std::vector<Place> all;
    for (int side = 0; side < sides; ++side)
        for (int cylinder = 0; cylinder < cylinders; ++cylinder)
            for (int i = 0; i < sectors; ++i)
                all.push_back(Place::at(cylinder, side, first_sector + i));
    return all;
}

Volume::Volume(ByteView image, SideOrder order) : Volume(image, order, {}) {
    if (image.size() != volume_size)
        throw Error(fmt::format("too short for a .mgt or .img disk image: {} bytes instead of {}",
                                image.size(), volume_size));
}

Volume::Volume(ByteView image, SideOrder order, const Geometry& geometry) : Volume(geometry) {
    if (image.size() > geometry.size())
        throw Error(fmt::format("too long for a disk of {}: {} bytes instead of {}",
                                geometry.text(), image.size(), geometry.size()));
    bytes_ = reordered(image, geometry, order, own_order);
    if (image.size() < geometry.size())
        for (const Place place : geometry.places())
            set_readable(place, offset_of(place, order) < image.size());
    mark_filler_unreadable(*this);
}

Bytes Volume::image(SideOrder order) const {
    return reordered(bytes_, geometry_, own_order, order);
}

std::size_t Volume::offset_of(Place place, SideOrder order) const {
    if (!geometry_.has(place))
        throw Error("there is no " + place.text());
    return track_offset(geometry_, place.cylinder(), place.side(), order) +
           (place.sector - geometry_.first_sector) * geometry_.sector_size;
}

ByteView Volume::sector(Place place) const {
    return ByteView(bytes_).subspan(offset_of(place, own_order), geometry_.sector_size);
}

std::span<u8> Volume::sector(Place place) {
    return std::span(bytes_).subspan(offset_of(place, own_order), geometry_.sector_size);
}

bool Volume::readable(Place place) const {
    return geometry_.has(place) && readable_[offset_of(place, own_order) / geometry_.sector_size];
}

void Volume::set_readable(Place place, bool readable) {
    readable_[offset_of(place, own_order) / geometry_.sector_size] = readable;
}

} // namespace acolyte::filesystem
