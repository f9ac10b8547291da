#include "acolyte/media/file_kind.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/disk_image.hpp"

#include <array>
#include <numeric>

namespace acolyte::media {
namespace {

using Clue = std::pair<std::string_view, Format>;

/// Blocks, each after its length, that fill the file; the first has a good parity byte.
bool looks_like_tap(ByteView bytes) {
    std::size_t at = 0;
    while (at + 2 <= bytes.size() && word_at(bytes, at) >= 2)
        at += 2 + word_at(bytes, at);
    if (at != bytes.size() || bytes.empty())
        return false;
    const ByteView first = bytes.subspan(2, word_at(bytes, 0));
    return std::accumulate(first.begin(), first.end(), 0, std::bit_xor()) == 0;
}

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
    if (word_at(bytes, pc) != 0) // version 1
        return bytes.size() == header + 48 * kib || text_of(bytes).ends_with({"\0\xED\xED\0", 4});
    const u16 more = word_at(bytes, header);
    return more == 23 || more == 54 || more == 55;
}

} // namespace

std::optional<Format> format_named_by(const Path& name) {
    constexpr std::array extensions{Clue{".tap", Format::tap}, Clue{".tzx", Format::tzx},
                                    Clue{".pzx", Format::pzx}, Clue{".csw", Format::csw},
                                    Clue{".sna", Format::sna}, Clue{".z80", Format::z80},
                                    Clue{".szx", Format::szx}, Clue{".rzx", Format::rzx}};
    for (const char* extension : disk_extensions)
        if (has_extension(name.string(), extension))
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
    // These two have no signature, and a disk image that was cut short could pass for either.
    const auto named = format_named_by(name);
    if (named == Format::sna ? !looks_like_sna(bytes)
                             : named != Format::z80 || !looks_like_z80(bytes))
        if (looks_like_disk(bytes))
            return Format::disk;
    if (named != Format::disk && named != Format::z80 && looks_like_sna(bytes))
        return Format::sna;
    if (named != Format::disk && looks_like_z80(bytes))
        return Format::z80;
    return named.value_or(Format::disk);
}

} // namespace acolyte::media
