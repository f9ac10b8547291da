// The list of disk image formats. Recognising, loading and saving an image, and every list of
// extensions that the user sees, all work from it.
//
// To add a format, define its DiskFormat in a new file in this folder, as sad_format.cpp does.
// Then declare it below, add it to `disk_formats`, and give it an enumerator in `Container`.
#pragma once

#include "acolyte/media/disk_image.hpp"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace acolyte::media {

/// How strongly a file's bytes suggest a format. A later enumerator is a stronger match.
enum class FormatMatch {
    none,
    directory, ///< The format has no signature, but the file starts with a disk's directory.
    signature,
};

struct DiskFormat {
    Container container;
    /// The name in `DiskImage::description`.
    std::string_view name;
    /// The extensions are in lower case and have their dots. No two formats share one.
    std::span<const std::string_view> extensions;
    /// This is false for a format that can store only other computers' disks.
    bool stores_mgt_disks = true;
    /// The most bytes that an unpacked file may have.
    std::size_t size_limit = disk_image_limit;

    FormatMatch (*identify)(ByteView file);
    /// Decodes a file. The name and the shape are hints, for a format that has no header.
    DiskImage (*load)(ByteView file, std::string_view file_name, const std::optional<Shape>& shape);
    /// Returns the bytes of the file.
    Bytes (*save)(const DiskImage& image);

    /// Makes a new image, to be saved under `file_name`. Throws an Error if it would lose anything.
    DiskImage (*create)(const floppy::Disk& disk, std::string_view file_name);
    /// These two implement `DiskImage::disk` and `DiskImage::holding`.
    floppy::Disk (*extract_disk)(const DiskImage& image);
    DiskImage (*replace_disk)(const DiskImage& image, const floppy::Disk& disk);
};

extern const DiskFormat plain_mgt_format;
extern const DiskFormat sad_format;
extern const DiskFormat dsk_format;
extern const DiskFormat plain_dfs_format;
// These three are in media/flux.
extern const DiskFormat hfe_format;
extern const DiskFormat scp_format;
extern const DiskFormat kryoflux_format;

/// Messages name the extensions in this order.
inline constexpr std::array disk_formats{
    &plain_mgt_format, &sad_format, &dsk_format,      &hfe_format,
    &plain_dfs_format, &scp_format, &kryoflux_format,
};

/// A disk that its own file's format cannot hold is saved in the format with this extension.
inline constexpr std::string_view fallback_disk_extension = ".dsk";

/// Returns the format that matches the bytes best, or null if none matches.
const DiskFormat* identify_disk_format(ByteView file);

/// Returns the format that the name's extension stands for, or null.
const DiskFormat* disk_format_named_by(std::string_view file_name);

/// Returns the first format with this container. Formats that share a container differ only in
/// their extensions and in what they identify.
const DiskFormat& disk_format_of(Container container);

enum class DiskKinds { all, mgt };

/// Returns the extensions under which these disks can be saved, as in ".mgt, .img or .sad".
std::string disk_extensions_text(DiskKinds kinds = DiskKinds::all);

} // namespace acolyte::media
