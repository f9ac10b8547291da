#include "acolyte/filesystem/volume.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

constexpr SideOrder own_order = SideOrder::alternating;

std::size_t track_offset(int cylinder, int side, SideOrder order) {
    return track_size * (order == SideOrder::alternating ? cylinder * sides + side
                                                         : side * cylinders + cylinder);
}

std::size_t sector_offset(Place place) {
    if (!place.exists())
        throw Error(fmt::format("there is no track {} sector {}", place.track, place.sector));
    return track_offset(place.cylinder(), place.side(), own_order) +
           (place.sector - 1) * sector_size;
}

Bytes reordered(ByteView image, SideOrder from, SideOrder to) {
    Bytes result(volume_size);
    for (int cylinder = 0; cylinder < cylinders; ++cylinder)
        for (int side = 0; side < sides; ++side)
            std::copy_n(&image[track_offset(cylinder, side, from)], track_size,
                        &result[track_offset(cylinder, side, to)]);
    return result;
}

} // namespace

Volume::Volume(ByteView image, SideOrder order) {
    if (image.size() != volume_size)
        throw Error(fmt::format("too {} for a .mgt or .img disk image: {} bytes instead of {}",
                                image.size() < volume_size ? "short" : "long", image.size(),
                                volume_size));
    bytes_ = reordered(image, order, own_order);
}

Bytes Volume::image(SideOrder order) const {
    return reordered(bytes_, own_order, order);
}

ByteView Volume::sector(Place place) const {
    return ByteView(bytes_).subspan(sector_offset(place), sector_size);
}

std::span<u8> Volume::sector(Place place) {
    return std::span(bytes_).subspan(sector_offset(place), sector_size);
}

} // namespace acolyte::filesystem
