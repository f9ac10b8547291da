// The SAD format, from the SAM Coupé's emulators. A signature is followed by a byte each for the
// sides, cylinders, sectors on a track and sector size, and then by the sectors, side after side.
#include "acolyte/core/error.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/formats.hpp"
#include "media/disk/sector_image.hpp"

#include <bit>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

using filesystem::Geometry;
using filesystem::SideOrder;

constexpr std::array<std::string_view, 1> sad_extensions{".sad"};
constexpr std::string_view sad_signature = "Aley's disk backup";
/// The header gives the sector size as a multiple of this.
constexpr std::size_t sad_size_unit = 64;

/// A SAD does not give the density. Ten sectors of 256 bytes are the DISCiPLE's single density.
Geometry sad_geometry(int sides, int cylinders, int sectors, std::size_t size) {
    return {cylinders, sides, sectors == filesystem::sectors_per_track && size == 256,
            size,      1,     sectors};
}

bool fits_a_drive(const Geometry& geometry) {
    const std::vector<floppy::Sector> track(geometry.sectors,
                                            {.data = Bytes(geometry.sector_size)});
    return geometry.size() != 0 && geometry.sides <= floppy::Disk::sides &&
           geometry.cylinders <= floppy::Disk::cylinders && geometry.sector_size >= 128 &&
           geometry.sector_size <= 1024 && std::has_single_bit(geometry.sector_size) &&
           squeeze_track(floppy::Encoding::mfm, track);
}

FormatMatch identify_sad(ByteView file) {
    return text_of(file).starts_with(sad_signature) ? FormatMatch::signature : FormatMatch::none;
}

DiskImage load_sad(ByteView rest, std::string_view /*file_name*/,
                   const std::optional<Shape>& /*shape*/) {
    const ByteView numbers = take_bytes(rest, sad_signature.size() + 4, "the SAD's header").last(4);
    const Geometry geometry =
        sad_geometry(numbers[0], numbers[1], numbers[2], numbers[3] * sad_size_unit);
    if (!fits_a_drive(geometry))
        throw Error(fmt::format("the SAD's header gives {} sides, {} tracks and {} sectors of {} "
                                "bytes, which no drive here can take",
                                geometry.sides, geometry.cylinders, geometry.sectors,
                                geometry.sector_size));
    DiskImage image = load_sector_image(rest, {geometry, SideOrder::sequential}, Container::sad);
    if (rest.size() < geometry.size())
        add_remark(image.remark, "the SAD is cut short, and the rest reads as zeros");
    return image;
}

Bytes save_sad(const DiskImage& image) {
    const Geometry& geometry = image.volume.geometry();
    Bytes file;
    append(file, bytes_of(sad_signature));
    append(file, std::array{low(geometry.sides), low(geometry.cylinders), low(geometry.sectors),
                            low(geometry.sector_size / sad_size_unit)});
    append(file, save_sector_image(image));
    return file;
}

DiskImage create_sad(const floppy::Disk& disk, std::string_view /*file_name*/) {
    const auto header_can_describe = [](const Geometry& geometry) {
        return geometry == sad_geometry(geometry.sides, geometry.cylinders, geometry.sectors,
                                        geometry.sector_size);
    };
    return {sectors_for_new_image(disk, header_can_describe), SideOrder::sequential,
            Container::sad};
}

} // namespace

constinit const DiskFormat sad_format{
    .container = Container::sad,
    .name = "SAD",
    .extensions = sad_extensions,
    .identify = identify_sad,
    .load = load_sad,
    .save = save_sad,
    .create = create_sad,
    .extract_disk = disk_from_sector_image,
    .replace_disk = sector_image_holding,
};

} // namespace acolyte::media
