// Tells disks, tapes and snapshots apart by their contents and names.
#include "acolyte/media/file_kind.hpp"

#include "acolyte/core/text.hpp"
#include "media/disk/formats.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/tape/parity.hpp"

#include <array>

namespace acolyte::media {
namespace {

/// An extension or a signature, and the format that it stands for.
using Clue = std::pair<std::string_view, Format>;

/// A TAP file is a series of blocks, each after its length. They must fill the file exactly, and
/// the first must have a good parity byte.
bool looks_like_tap(ByteView bytes) {
    std::size_t at = 0;
    while (at + 2 <= bytes.size() && word_at(bytes, at) >= 2)
        at += 2 + word_at(bytes, at);
    if (at != bytes.size() || bytes.empty())
        return false;
    const ByteView first = bytes.subspan(2, word_at(bytes, 0));
    return parity_of(first) == 0;
}

/// An SNA file has one size for a 48K machine and two for a 128K.
bool looks_like_sna(ByteView bytes) {
    constexpr std::size_t interrupt_mode = 25;
    return (bytes.size() == 49'179 || bytes.size() == 131'103 || bytes.size() == 147'487) &&
           bytes[interrupt_mode] <= 2;
}

bool looks_like_z80(ByteView bytes) {
    constexpr std::size_t header = 30;
    constexpr std::size_t pc = 6;
    if (bytes.size() < header + 4)
        return false;
    // Version 1 has PC in the header, and then the RAM, either whole or packed with an end marker.
    if (word_at(bytes, pc) != 0)
        return bytes.size() == header + 48 * kib || text_of(bytes).ends_with({"\0\xED\xED\0", 4});
    // Later versions have a second header, which starts with its size.
    const u16 second_header = word_at(bytes, header);
    return second_header == 23 || second_header == 54 || second_header == 55;
}

} // namespace

bool has_extension(std::string_view file_name, std::string_view extension) {
    std::string name = lower_case(file_name);
    while (name.ends_with(".gz"))
        name.resize(name.size() - 3);
    return name.ends_with(extension);
}

std::optional<Format> format_named_by(const Path& name) {
    constexpr std::array extensions{Clue{".tap", Format::tap}, Clue{".tzx", Format::tzx},
                                    Clue{".pzx", Format::pzx}, Clue{".csw", Format::csw},
                                    Clue{".sna", Format::sna}, Clue{".z80", Format::z80},
                                    Clue{".szx", Format::szx}, Clue{".rzx", Format::rzx}};
    if (disk_format_named_by(name.string()) != nullptr ||
        flux::parse_stream_name(name.filename().string()))
        return Format::disk;
    for (const auto& [extension, format] : extensions)
        if (has_extension(name.string(), extension))
            return format;
    return std::nullopt;
}

Format identify(ByteView bytes, const Path& name) {
    constexpr std::array signatures{Clue{"ZXTape!\x1A", Format::tzx}, Clue{"PZXT", Format::pzx},
                                    Clue{"Compressed Square Wave\x1A", Format::csw},
                                    Clue{"ZXST", Format::szx}, Clue{"RZX!", Format::rzx}};
    for (const auto& [signature, format] : signatures)
        if (text_of(bytes).starts_with(signature))
            return format;
    if (bytes.size() == filesystem::volume_size || bytes.empty())
        return Format::disk;
    if (looks_like_tap(bytes))
        return Format::tap;
    // SNA and Z80 files have no signature, and a disk image that was cut short could pass for
    // either. A disk's directory therefore decides, unless name and contents agree on a snapshot.
    const auto named = format_named_by(name);
    const bool agreed_snapshot = (named == Format::sna && looks_like_sna(bytes)) ||
                                 (named == Format::z80 && looks_like_z80(bytes));
    if (!agreed_snapshot && looks_like_disk(bytes))
        return Format::disk;
    if (named != Format::disk && named != Format::z80 && looks_like_sna(bytes))
        return Format::sna;
    if (named != Format::disk && looks_like_z80(bytes))
        return Format::z80;
    return named.value_or(Format::disk);
}

} // namespace acolyte::media
