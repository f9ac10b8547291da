// The entries for HFE, SCP and KryoFlux in the list of disk formats.
#include "core/plural.hpp"
#include "media/disk/double_step.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/formats.hpp"
#include "media/flux/hfe.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/flux/progress.hpp"
#include "media/flux/scp.hpp"

#include <fmt/format.h>

namespace acolyte::media {
namespace {

constexpr std::array<std::string_view, 1> hfe_extensions{".hfe"};
constexpr std::array<std::string_view, 1> scp_extensions{".scp"};

std::string remark_on_decoding(const flux::DiskFromFlux& decoded,
                               const filesystem::Volume& volume) {
    const std::vector<filesystem::Place> places = volume.geometry().places();
    const auto is_unreadable = [&](filesystem::Place place) { return !volume.readable(place); };
    const auto unreadable = std::ranges::count_if(places, is_unreadable);
    std::vector<std::string> remarks = decoded.warnings;
    if (decoded.voted_sectors > 0)
        remarks.push_back("voting between turns recovered " +
                          count_of(decoded.voted_sectors, "sector"));
    if (unreadable == std::ssize(places))
        remarks.emplace_back("no sector can be read: the disk is unformatted, or is not in a "
                             "single- or double-density format of the WD1772");
    else if (unreadable > 0)
        remarks.push_back(fmt::format("{} cannot be read{} {}", count_of(unreadable, "sector"),
                                      unreadable == 1 ? ":" : ", starting with",
                                      std::ranges::find_if(places, is_unreadable)->text()));
    return fmt::to_string(fmt::join(remarks, "; "));
}

DiskImage image_of_flux(Container container, const flux::FluxSource& source) {
    // An HFE has only one turn, and takes too little time to show progress for.
    const flux::DiskFromFlux decoded = flux::decode_disk(
        source, is_flux(container) ? flux::ProgressWatcher::current() : flux::Progress());
    const bool was_double_stepped = is_double_stepped(decoded.disk);
    const floppy::Disk disk = disk_from_dump(decoded.disk, was_double_stepped);
    DiskImage image{.volume = view_of(disk),
                    .order = filesystem::SideOrder::alternating,
                    .container = container,
                    .decoded_tracks = disk,
                    .double_stepped = was_double_stepped};
    image.remark = remark_on_decoding(decoded, image.volume);
    if (image.double_stepped)
        add_remark(image.remark, double_step_remark);
    add_remark(image.remark, remark_about_disk(disk, image.volume));
    return image;
}

/// Returns the image of a file that has just been made from `disk`, and so needs no decoding.
DiskImage image_of_new_hfe(Bytes file, floppy::Disk disk) {
    disk.set_write_protected(false);
    filesystem::Volume volume = view_of(disk);
    return {.volume = std::move(volume),
            .order = filesystem::SideOrder::alternating,
            .container = Container::hfe,
            .hfe_file = std::move(file),
            .decoded_tracks = std::move(disk)};
}

floppy::Disk decoded_tracks_of(const DiskImage& image) {
    return image.decoded_tracks.value();
}

template <bool (*HasSignature)(ByteView)>
FormatMatch identify_by_signature(ByteView file) {
    return HasSignature(file) ? FormatMatch::signature : FormatMatch::none;
}

DiskImage load_hfe(ByteView file, std::string_view /*file_name*/,
                   const std::optional<Shape>& /*shape*/) {
    DiskImage image = image_of_flux(Container::hfe, flux::parse_hfe(file));
    image.hfe_file.assign(file.begin(), file.end());
    return image;
}

Bytes save_hfe(const DiskImage& image) {
    return image.hfe_file;
}

DiskImage create_hfe(const floppy::Disk& disk, std::string_view /*file_name*/) {
    return image_of_new_hfe(flux::encode_hfe(disk), disk);
}

DiskImage hfe_holding(const DiskImage& image, const floppy::Disk& disk) {
    if (image.double_stepped)
        throw Error("a double-stepped HFE is not rewritten");
    return image_of_new_hfe(flux::update_hfe(image.hfe_file, decoded_tracks_of(image), disk), disk);
}

DiskImage load_scp(ByteView file, std::string_view /*file_name*/,
                   const std::optional<Shape>& /*shape*/) {
    return image_of_flux(Container::scp, flux::parse_scp(file));
}

DiskImage load_kryoflux(ByteView file, std::string_view /*file_name*/,
                        const std::optional<Shape>& /*shape*/) {
    return image_of_flux(Container::kryoflux, flux::parse_stream_set(file));
}

Bytes refuse_to_save_flux(const DiskImage& /*image*/) {
    throw Error("a flux file is never rewritten");
}

DiskImage refuse_to_change_flux(const DiskImage& /*image*/, const floppy::Disk& /*disk*/) {
    throw Error("a flux file is never rewritten");
}

DiskImage refuse_to_create_flux(const floppy::Disk& /*disk*/, std::string_view /*file_name*/) {
    throw Error(
        "flux is only read; a .hfe suits a Gotek, and a Greaseweazle can write one to a disk");
}

} // namespace

constinit const DiskFormat hfe_format{
    .container = Container::hfe,
    .name = "HFE",
    .extensions = hfe_extensions,
    .size_limit = flux_image_limit,
    .identify = identify_by_signature<flux::is_hfe>,
    .load = load_hfe,
    .save = save_hfe,
    .create = create_hfe,
    .extract_disk = decoded_tracks_of,
    .replace_disk = hfe_holding,
};

constinit const DiskFormat scp_format{
    .container = Container::scp,
    .name = "SCP flux",
    .extensions = scp_extensions,
    .size_limit = flux_image_limit,
    .identify = identify_by_signature<flux::is_scp>,
    .load = load_scp,
    .save = refuse_to_save_flux,
    .create = refuse_to_create_flux,
    .extract_disk = decoded_tracks_of,
    .replace_disk = refuse_to_change_flux,
};

// Many other files end in ".raw", so a stream is known by the whole pattern of its name.
constinit const DiskFormat kryoflux_format{
    .container = Container::kryoflux,
    .name = "KryoFlux streams",
    .extensions = {},
    .size_limit = flux_image_limit,
    .identify = identify_by_signature<flux::is_stream_set>,
    .load = load_kryoflux,
    .save = refuse_to_save_flux,
    .create = refuse_to_create_flux,
    .extract_disk = decoded_tracks_of,
    .replace_disk = refuse_to_change_flux,
};

} // namespace acolyte::media
