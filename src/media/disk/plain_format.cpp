// Plain images, which hold nothing but sectors: .mgt and .img for MGT disks, and .ssd and .dsd for
// the BBC Micro's DFS disks. With no header to state the shape, loading tries every shape that
// suits the file's size, and takes the one in which the directory and the files make most sense.
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/archive.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/formats.hpp"
#include "media/disk/sector_image.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <tuple>

namespace acolyte::media {
namespace {

using filesystem::Geometry;
using filesystem::SideOrder;
using filesystem::Volume;

constexpr std::array<std::string_view, 2> plain_mgt_extensions{".mgt", ".img"};
constexpr std::array<std::string_view, 2> plain_dfs_extensions{".ssd", ".dsd"};
constexpr std::size_t smallest_sector = 256;

/// Returns the shape that the name's extension implies for this geometry, or nothing if an image
/// with that extension cannot have the geometry.
std::optional<Shape> shape_named_by(std::string_view file_name, const Geometry& geometry) {
    const auto is = [&](std::string_view extension) { return has_extension(file_name, extension); };
    const Shape shape{geometry, is(".img") && geometry.sides == 2 ? SideOrder::sequential
                                                                  : SideOrder::alternating};
    const bool suits =
        geometry.is_dfs() ? is(geometry.sides == 1 ? ".ssd" : ".dsd") : is(".mgt") || is(".img");
    return suits && std::ranges::count(shapes_for(geometry.size()), shape) > 0
               ? std::optional(shape)
               : std::nullopt;
}

/// Looks for a directory in the file's first track, which comes first in every shape. `geometry` is
/// just large enough for that kind of directory.
FormatMatch match_directory(ByteView file, const Geometry& geometry) {
    const ByteView start = file.first(std::min(file.size(), Geometry::dfs(1, 1).size()));
    const bool found =
        (!shapes_for(file.size()).empty() || !shapes_with_trailer(file.size()).empty()) &&
        evidence_for(Volume(start, SideOrder::alternating, geometry)) > 0;
    return found ? FormatMatch::directory : FormatMatch::none;
}

FormatMatch identify_plain_mgt(ByteView file) {
    return match_directory(file, {filesystem::directory_tracks, 1});
}

FormatMatch identify_plain_dfs(ByteView file) {
    return match_directory(file, Geometry::dfs(1, 1));
}

/// Recognises, by their first bytes, the files that people are likely to open by mistake.
std::optional<std::string_view> foreign_kind(std::string_view start) {
    using Kind = std::pair<std::string_view, std::string_view>;
    constexpr std::array kinds{
        Kind{"ZXTape!", "a tape"},
        Kind{"ZXST", "a snapshot"},
        Kind{"Acolyte state", "a saved state"},
        Kind{"7z\xBC\xAF", "a 7z archive; unpack it first"},
        Kind{"Rar!", "a RAR archive; unpack it first"},
        Kind{"\x89PNG", "a PNG picture"},
        Kind{"\xFF\xD8\xFF", "a JPEG picture"},
        Kind{"%PDF-", "a PDF document"},
        Kind{"\177ELF", "a program"},
    };
    for (const auto& [signature, kind] : kinds)
        if (start.starts_with(signature))
            return kind;
    return std::nullopt;
}

/// One way to read the file.
struct ShapeCandidate {
    Shape shape;
    Volume volume;
    std::size_t
        evidence; ///< How well the directory and the sectors agree; 0 if there is no directory.
    bool fits_name;
    bool fits_size;

    /// A higher rank is likelier. An MGT directory outranks a DFS catalogue, because it is much
    /// less likely to appear by chance. DFS images are usually short, so for them the name says
    /// more than the size.
    auto rank() const {
        const bool dfs = shape.geometry.is_dfs();
        return std::tuple(evidence > 0 && !dfs, evidence, dfs ? fits_name : fits_size,
                          dfs ? fits_size : fits_name);
    }
};

/// Returns the plausible ways to read the file, the likeliest first.
std::vector<ShapeCandidate> candidates_for(ByteView bytes, std::string_view file_name) {
    std::vector<ShapeCandidate> candidates;
    const DiskFormat* named_format = disk_format_named_by(file_name);
    const bool named_dfs = named_format == &plain_dfs_format;
    const bool may_be_short = named_format != nullptr || looks_like_disk(bytes);
    std::vector<Shape> shapes = shapes_for(bytes.size());
    std::ranges::copy(shapes_with_trailer(bytes.size()), std::back_inserter(shapes));
    for (const Shape& shape : shapes) {
        const std::size_t size = shape.geometry.size();
        if (!may_be_short && size != bytes.size())
            continue;
        Volume volume(bytes.first(std::min(size, bytes.size())), shape.order, shape.geometry);
        const std::size_t evidence = evidence_for(volume);
        // Without a directory, nothing shows that a file of the wrong size is a disk.
        if (size < bytes.size() && evidence == 0)
            continue;
        // Some programs give the extension .dsk to a plain image in .mgt order.
        const bool named = shape_named_by(file_name, shape.geometry) == shape ||
                           (has_extension(file_name, ".dsk") && !shape.geometry.is_dfs() &&
                            shape.order == SideOrder::alternating);
        if (evidence > 0 || shape.geometry.is_dfs() == named_dfs)
            candidates.push_back({shape, std::move(volume), evidence, named, size <= bytes.size()});
    }
    std::ranges::stable_sort(candidates, std::greater(), &ShapeCandidate::rank);
    return candidates;
}

/// Throws an Error unless the directory, the name or the size gives reason to take this for a disk.
void check_it_is_a_disk(const std::vector<ShapeCandidate>& candidates, ByteView bytes,
                        std::string_view file_name) {
    if (!candidates.empty() && candidates.front().evidence > 0)
        return;
    if (const auto foreign = foreign_kind(text_of(bytes)))
        throw Error(fmt::format("not a disk image: it is {}", *foreign));
    // A data disk or a ruined one has no directory either, and may be just what needs rescuing.
    const bool named = disk_format_named_by(file_name) == &plain_mgt_format ||
                       (!candidates.empty() && candidates.front().fits_name);
    if (named && (candidates.empty() || bytes.size() % smallest_sector != 0))
        throw Error(fmt::format("too {} for a disk image with no directory: {} bytes",
                                bytes.size() < filesystem::volume_size ? "short" : "long",
                                bytes.size()));
    if (!named && (candidates.empty() || !candidates.front().fits_size ||
                   !read_directory(candidates.front().volume).empty()))
        throw Error("not a disk image, a tape or a snapshot: it has no MGT directory");
}

DiskImage load_plain(ByteView bytes, std::string_view file_name,
                     const std::optional<Shape>& shape) {
    if (shape)
        return load_sector_image(bytes, *shape, Container::plain);
    const std::vector<ShapeCandidate> candidates = candidates_for(bytes, file_name);
    check_it_is_a_disk(candidates, bytes, file_name);
    const ShapeCandidate& best = candidates.front();
    DiskImage image = load_sector_image(bytes, best.shape, Container::plain);
    std::vector<std::string> options;
    for (const ShapeCandidate& other : candidates) {
        // Only shapes of exactly the file's size are offered, since a short file fits nearly any. A
        // disk with no directory is not offered in the other density.
        if (other.rank() == best.rank() && other.fits_size && other.volume != best.volume &&
            (best.evidence > 0 ||
             other.shape.geometry.single_density == best.shape.geometry.single_density)) {
            image.other_shapes.push_back(other.shape);
            options.push_back("--geometry " + other.shape.text());
        }
    }
    if (!options.empty())
        add_remark(image.remark,
                   fmt::format("its geometry is ambiguous, and is taken as {} ({}); if that is "
                               "wrong, use {}",
                               best.shape.text(), best.shape.geometry.text(),
                               fmt::join(options, " or ")));
    else if (!best.fits_size && !best.shape.geometry.is_dfs())
        add_remark(image.remark,
                   fmt::format("the image is short: it has {} of the {} bytes of {}, and the "
                               "rest reads as zeros",
                               bytes.size(), best.shape.geometry.size(),
                               best.shape.geometry.text()));
    return image;
}

DiskImage plain_image_holding(const DiskImage& image, const floppy::Disk& disk) {
    DiskImage changed = sector_image_holding(image, disk);
    if (!changed.trailer.empty() && evidence_for(changed.volume) == 0)
        throw Error("the image is too long, and with no files it could not be opened again");
    return changed;
}

DiskImage create_plain(const floppy::Disk& disk, std::string_view file_name) {
    Volume volume = sectors_for_new_image(disk, [&](const Geometry& geometry) {
        return shape_named_by(file_name, geometry).has_value();
    });
    const SideOrder order = shape_named_by(file_name, volume.geometry()).value().order;
    return {std::move(volume), order};
}

} // namespace

constinit const DiskFormat plain_mgt_format{
    .container = Container::plain,
    .name = "plain",
    .extensions = plain_mgt_extensions,
    .identify = identify_plain_mgt,
    .load = load_plain,
    .save = save_sector_image,
    .create = create_plain,
    .extract_disk = disk_from_sector_image,
    .replace_disk = plain_image_holding,
};

constinit const DiskFormat plain_dfs_format{
    .container = Container::plain,
    .name = "plain",
    .extensions = plain_dfs_extensions,
    .stores_mgt_disks = false,
    .identify = identify_plain_dfs,
    .load = load_plain,
    .save = save_sector_image,
    .create = create_plain,
    .extract_disk = disk_from_sector_image,
    .replace_disk = plain_image_holding,
};

} // namespace acolyte::media
