// Amstrad's DSK format, which lists each track's sectors with their IDs and a uPD765's error flags.
// In the standard kind all tracks have one size; in the extended kind each has its own. Both kinds
// are read, and a changed disk is written as the extended kind.
//
// A file can say more than a floppy::Disk models, such as several copies of a weak sector. Such a
// track is approximated when loading, and keeps its bytes in the file as long as it is unchanged.
#include "media/disk/dsk_format.hpp"

#include "acolyte/floppy/fields.hpp"
#include "acolyte/floppy/sectors.hpp"
#include "filesystem/filler.hpp"
#include "media/disk/double_step.hpp"
#include "media/disk/dump_reading.hpp"
#include "media/disk/formats.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

using floppy::Disk;
using floppy::Encoding;
using floppy::Sector;

constexpr std::array<std::string_view, 1> dsk_extensions{".dsk"};
constexpr std::string_view dsk_signature = "EXTENDED CPC DSK File\r\nDisk-Info\r\n";
constexpr std::string_view track_signature = "Track-Info\r\n";
/// This creator marks a file whose tracks only look double-stepped, and are to be read as they are.
constexpr std::string_view single_step_creator = "Acolyte 1:1";
/// This is the size of the file's header and of a track's, and the unit of a track's size.
constexpr std::size_t dsk_block_size = 256;

/// Offsets in the file's header.
namespace disk_info {
constexpr std::size_t cylinders = 0x30;
constexpr std::size_t sides = 0x31; ///< Bit 7 is an old flag for random errors, and is ignored.
constexpr std::size_t track_size = 0x32;  ///< The standard kind has one size for all tracks.
constexpr std::size_t track_sizes = 0x34; ///< The extended kind has a byte for each; 0 is blank.
} // namespace disk_info

/// Offsets in a track's header.
namespace track_info {
constexpr std::size_t cylinder = 0x10;
constexpr std::size_t recording_mode = 0x13; ///< This is 1 for FM.
constexpr std::size_t size_code = 0x14;
constexpr std::size_t count = 0x15;
/// The list that starts here gives each sector's ID, two status registers and the length of its
/// data in the file.
constexpr std::size_t sectors = 0x18;
constexpr std::size_t per_sector = 8;
} // namespace track_info

// These are bits of the uPD765's status registers ST1 and ST2.
constexpr u8 missing_mark = 0x01;
constexpr u8 crc_error = 0x20; ///< It is set in ST1, and also in ST2 if the data's CRC is bad.
constexpr u8 deleted_mark = 0x40;

constexpr std::size_t round_up_to_blocks(std::size_t size) {
    return (size + dsk_block_size - 1) / dsk_block_size * dsk_block_size;
}

std::string track_name(int cylinder, int side) {
    return fmt::format("cylinder {} side {}", cylinder, side);
}

struct DskTrack {
    Bytes bytes{}; ///< The track's header and data, as an extended DSK stores them.
    Encoding encoding = Encoding::mfm;
    std::vector<Sector> sectors{};
    bool exact = true; ///< False if `sectors` leave out something that is in `bytes`.
};

DskTrack parse_dsk_track(ByteView bytes, bool extended) {
    DskTrack track{{bytes.begin(), bytes.end()}};
    if (bytes.empty())
        return track;
    if (bytes.size() < dsk_block_size || !text_of(bytes).starts_with(track_signature.substr(0, 10)))
        throw Error("its header is missing");
    track.bytes.resize(round_up_to_blocks(bytes.size()));
    track.encoding = bytes[track_info::recording_mode] == 1 ? Encoding::fm : Encoding::mfm;
    const std::size_t count = bytes[track_info::count];
    ByteView rest = bytes;
    take_bytes(rest, round_up_to_blocks(track_info::sectors + count * track_info::per_sector),
               "its list of sectors");
    for (std::size_t i = 0; i < count; ++i) {
        u8* const info = &track.bytes[track_info::sectors + i * track_info::per_sector];
        // The standard kind gives no length for each sector, so one is filled in.
        if (!extended) {
            const u16 size = 128 << std::min<u8>(bytes[track_info::size_code], 6);
            info[6] = low(std::min<std::size_t>(size, rest.size()));
            info[7] = high(std::min<std::size_t>(size, rest.size()));
        }
        const ByteView data = take_bytes(rest, word(info[7], info[6]), "a sector");
        Sector sector{info[0], info[1], info[2], info[3], {}};
        sector.bad_id_crc = (info[4] & ~info[5] & crc_error) != 0;
        if (!sector.bad_id_crc && (info[5] & missing_mark) == 0 && !data.empty()) {
            sector.data.assign(data.begin(), data.end());
            sector.data.resize(floppy::sector_size(sector.size_code));
            sector.deleted = (info[5] & deleted_mark) != 0;
            sector.bad_crc = (info[5] & crc_error) != 0 || data.size() < sector.data.size();
        }
        track.exact = track.exact && data.size() == sector.data.size();
        track.sectors.push_back(std::move(sector));
    }
    // Sectors that cannot fit on a real track are dropped from the end.
    for (; !squeeze_track(track.encoding, track.sectors); track.exact = false)
        track.sectors.pop_back();
    return track;
}

struct DskFile {
    int cylinders = 0;
    int sides = 1;
    std::vector<DskTrack> tracks{};
    ByteView trailer{}; ///< The bytes after the last track, where SAMdisk notes sector positions.

    const DskTrack* track(int cylinder, int side) const {
        return cylinder < cylinders && side < sides ? &tracks[cylinder * sides + side] : nullptr;
    }
};

DskFile parse_dsk(ByteView rest) {
    const ByteView header = take_bytes(rest, dsk_block_size, "the DSK's header");
    const bool extended = header[0] == 'E';
    DskFile file{header[disk_info::cylinders], header[disk_info::sides] & 0x7F};
    if (file.sides < 1 || file.sides > Disk::sides ||
        disk_info::track_sizes + file.cylinders * file.sides > dsk_block_size)
        throw Error(fmt::format("the DSK's header gives {} cylinders and {} sides", file.cylinders,
                                file.sides));
    for (int i = 0; i < file.cylinders * file.sides; ++i) {
        const std::size_t size = extended ? header[disk_info::track_sizes + i] * dsk_block_size
                                          : word_at(header, disk_info::track_size);
        // What is left of a file that was cut short can still be rescued.
        if (size > rest.size()) {
            file.tracks.push_back({.exact = false});
            rest = {};
            continue;
        }
        file.tracks.push_back(with_error_context(track_name(i / file.sides, i % file.sides), [&] {
            return parse_dsk_track(take_bytes(rest, size, "the track"), extended);
        }));
    }
    file.trailer = rest;
    return file;
}

Bytes encode_dsk_track(int cylinder, int side, Encoding encoding,
                       const std::vector<Sector>& sectors) {
    constexpr u8 double_density_rate = 1;
    constexpr u8 gap = 24;
    constexpr u8 filler = 0;
    if (sectors.empty())
        return {};
    if (!squeeze_track(encoding, sectors))
        throw Error("its sectors overlap");
    Bytes bytes(track_signature.begin(), track_signature.end());
    bytes.resize(track_info::cylinder);
    append(bytes, std::array<u8, 8>{low(cylinder), low(side), double_density_rate,
                                    low(encoding == Encoding::fm ? 1 : 2), sectors[0].size_code,
                                    low(sectors.size()), gap, filler});
    for (const Sector& sector : sectors) {
        const u8 in_both_registers = sector.bad_crc                              ? crc_error
                                     : sector.data.empty() && !sector.bad_id_crc ? missing_mark
                                                                                 : 0;
        append(bytes, std::array{sector.cylinder, sector.side, sector.number, sector.size_code,
                                 low(in_both_registers | (sector.bad_id_crc ? crc_error : 0)),
                                 low(in_both_registers | (sector.deleted ? deleted_mark : 0))});
        append_word(bytes, sector.data.size());
    }
    bytes.resize(round_up_to_blocks(bytes.size()));
    for (const Sector& sector : sectors)
        append(bytes, sector.data);
    bytes.resize(round_up_to_blocks(bytes.size()));
    return bytes;
}

/// Filler is unreadable whatever its CRC, so a change of that alone is no reason to rewrite a
/// track.
std::vector<Sector> with_bad_crcs_for_filler(std::vector<Sector> sectors) {
    for (Sector& sector : sectors)
        sector.bad_crc = sector.bad_crc || filesystem::is_filler(sector.data);
    return sectors;
}

/// Returns the track's new bytes for the file, or nothing if `earlier` still describes the track.
std::optional<Bytes> changed_track(const Disk& disk, int cylinder, int side,
                                   const DskTrack& earlier) {
    const floppy::Track* track = cylinder < Disk::cylinders ? disk.track(cylinder, side) : nullptr;
    const auto sectors = track != nullptr ? read_all_sectors(*track) : std::vector<Sector>();
    const Encoding encoding = track != nullptr ? track->encoding() : Encoding::mfm;
    if (sectors.empty() && track != nullptr && !is_blank(*track))
        throw Error("it has data but no sectors");
    if (cylinder >= Disk::cylinders ||
        (with_bad_crcs_for_filler(sectors) == with_bad_crcs_for_filler(earlier.sectors) &&
         (sectors.empty() || encoding == earlier.encoding)))
        return std::nullopt;
    if (!earlier.exact)
        throw Error("the file has more of it than Acolyte models");
    return encode_dsk_track(cylinder, side, encoding, sectors);
}

struct DecodedDsk {
    Disk disk;          ///< The tracks as the file stores them.
    std::string remark; ///< Names the first track that the Disk only approximates, if any.
    bool double_stepped = false;

    Disk disk_for_drive() const { return disk_from_dump(disk, double_stepped); }
};

DecodedDsk decode_dsk(ByteView bytes) {
    const DskFile file = parse_dsk(bytes);
    DecodedDsk decoded;
    for (int i = 0; i < file.cylinders * file.sides; ++i) {
        const int cylinder = i / file.sides;
        const int side = i % file.sides;
        const DskTrack& track = file.tracks[i];
        if (cylinder < Disk::cylinders && !track.sectors.empty())
            decoded.disk.set_track(cylinder, side,
                                   squeeze_track(track.encoding, track.sectors).value());
        if (decoded.remark.empty() && !track.exact)
            decoded.remark = track.bytes.empty()
                                 ? "the DSK is cut short before " + track_name(cylinder, side)
                                 : track_name(cylinder, side) +
                                       " has weak, short or overlong sectors, which are only "
                                       "approximated";
    }
    decoded.double_stepped =
        !text_of(bytes.subspan(dsk_signature.size())).starts_with(single_step_creator) &&
        is_double_stepped(decoded.disk);
    return decoded;
}

/// `earlier_bytes` is the file that the disk came from, or is empty. Tracks whose sectors have not
/// changed keep their bytes from it. Throws an Error if a changed track cannot be stored whole.
Bytes encode_dsk(const Disk& disk, ByteView earlier_bytes, std::string_view creator) {
    const DskFile earlier = earlier_bytes.empty() ? DskFile() : parse_dsk(earlier_bytes);
    int cylinders = earlier.cylinders;
    int sides = earlier.sides;
    for (int i = 0; i < Disk::cylinders * Disk::sides; ++i) {
        if (disk.track(i / Disk::sides, i % Disk::sides) != nullptr) {
            cylinders = std::max(cylinders, i / Disk::sides + 1);
            sides = std::max(sides, i % Disk::sides + 1);
        }
    }
    if (disk_info::track_sizes + cylinders * sides > dsk_block_size)
        throw Error("a DSK cannot hold so many tracks");

    Bytes file(dsk_signature.begin(), dsk_signature.end());
    append(file, bytes_of(creator));
    file.resize(dsk_block_size);
    file[disk_info::cylinders] = cylinders;
    file[disk_info::sides] = sides;
    bool changed = earlier_bytes.empty();
    bool same_sizes = cylinders == earlier.cylinders && sides == earlier.sides;
    for (int i = 0; i < cylinders * sides; ++i) {
        const DskTrack none;
        const DskTrack* const found = earlier.track(i / sides, i % sides);
        const DskTrack& old = found != nullptr ? *found : none;
        const auto rewritten =
            with_error_context(track_name(i / sides, i % sides) + " cannot be kept in the DSK",
                               [&] { return changed_track(disk, i / sides, i % sides, old); });
        const Bytes& bytes = rewritten ? *rewritten : old.bytes;
        if (bytes.size() / dsk_block_size > 0xFF)
            throw Error(track_name(i / sides, i % sides) + " is too long for an extended DSK");
        changed = changed || rewritten;
        same_sizes = same_sizes && bytes.size() == old.bytes.size();
        file[disk_info::track_sizes + i] = bytes.size() / dsk_block_size;
        append(file, bytes);
    }
    if (!changed)
        return {earlier_bytes.begin(), earlier_bytes.end()};
    if (std::ranges::any_of(earlier.tracks, [](const DskTrack& track) {
            return !track.exact && track.bytes.empty();
        }))
        throw Error("the DSK is cut short, and its last bytes would be lost");
    // The trailer describes the old tracks, so it is dropped if their sizes have changed.
    if (same_sizes)
        append(file, earlier.trailer);
    return file;
}

std::string_view dsk_creator_for(const Disk& disk) {
    return is_double_stepped(disk) ? single_step_creator : "Acolyte";
}

DiskImage image_of_dsk(Bytes file) {
    DecodedDsk decoded = decode_dsk(file);
    const Disk disk = decoded.disk_for_drive();
    filesystem::Volume volume = view_of(disk);
    if (decoded.double_stepped)
        add_remark(decoded.remark, double_step_remark);
    add_remark(decoded.remark, remark_about_disk(disk, volume));
    return {.volume = std::move(volume),
            .order = filesystem::SideOrder::alternating,
            .container = Container::dsk,
            .dsk_file = std::move(file),
            .remark = decoded.remark};
}

FormatMatch identify_dsk(ByteView file) {
    const bool extended = text_of(file).starts_with("EXTENDED");
    const bool standard = text_of(file).starts_with("MV - CPC");
    return extended || standard ? FormatMatch::signature : FormatMatch::none;
}

DiskImage load_dsk(ByteView file, std::string_view /*file_name*/,
                   const std::optional<Shape>& /*shape*/) {
    return image_of_dsk({file.begin(), file.end()});
}

Bytes save_dsk(const DiskImage& image) {
    return image.dsk_file;
}

DiskImage create_dsk(const Disk& disk, std::string_view /*file_name*/) {
    return image_of_dsk(encode_dsk(disk, {}, dsk_creator_for(disk)));
}

Disk disk_from_dsk(const DiskImage& image) {
    return decode_dsk(image.dsk_file).disk_for_drive();
}

DiskImage dsk_holding(const DiskImage& image, const Disk& disk) {
    const DecodedDsk earlier = decode_dsk(image.dsk_file);
    return image_of_dsk(
        earlier.double_stepped
            ? encode_dsk(double_stepped(disk, earlier.disk), image.dsk_file, "Acolyte")
            : encode_dsk(disk, image.dsk_file, dsk_creator_for(disk)));
}

} // namespace

Disk stored_tracks_of_dsk(ByteView file) {
    return decode_dsk(file).disk;
}

constinit const DiskFormat dsk_format{
    .container = Container::dsk,
    .name = "extended DSK",
    .extensions = dsk_extensions,
    .identify = identify_dsk,
    .load = load_dsk,
    .save = save_dsk,
    .create = create_dsk,
    .extract_disk = disk_from_dsk,
    .replace_disk = dsk_holding,
};

} // namespace acolyte::media
