#include "firmware/system_file_search.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/import_file.hpp"
#include "acolyte/media/tape_file.hpp"

#include <algorithm>
#include <cctype>

namespace acolyte::media {
namespace {

using filesystem::NewFile;
using mgt::Interface;
using Dos = SystemFile::Dos;
using Origin = SystemFile::Origin;

constexpr std::size_t mgt_system_size = 6656;
constexpr std::size_t beta_dos_size = 6850;
/// Uni-DOS's ROM loads this many bytes from the first CODE file that matches the mask, and puts a
/// checksum after them.
constexpr std::size_t uni_dos_size = 6654;
constexpr std::string_view uni_dos_mask = "Uni*";

/// Returns the version that follows `prefix` in a banner. It becomes part of a file's name, so
/// it ends at the first character that is not a letter, a digit or a dot.
std::optional<std::string> version_after(std::string_view prefix, ByteView bytes,
                                         std::size_t length) {
    const std::size_t found = text_of(bytes).find(prefix);
    if (found == std::string_view::npos)
        return std::nullopt;
    const std::string_view rest = text_of(bytes).substr(found + prefix.size(), length);
    return std::string(rest.begin(), std::ranges::find_if_not(rest, [](u8 character) {
                           return character < 0x80 &&
                                  (std::isalnum(character) != 0 || character == '.');
                       }));
}

/// `name` is the name of the file that held the bytes. Uni-DOS is recognised by that name, and the
/// others by their banners.
std::optional<SystemFile> recognise_system_file(ByteView bytes, std::string_view name = {}) {
    const auto code = [&](const std::string& file_name, u16 start) {
        return NewFile::code(file_name, {bytes.begin(), bytes.end()}, start);
    };
    if (bytes.size() == mgt_system_size) {
        if (const auto version = version_after("Miles Gordon Technology G+DOS", bytes, 2))
            return {{Dos::gplusdos, "G+DOS " + *version, code("+SYS " + *version, 0x2000)}};
        if (const auto version = version_after("Miles Gordon Technology DOS ", bytes, 2))
            return {{Dos::gdos, "GDOS " + *version, code("SYS " + *version, 0)}};
    }
    if (bytes.size() == beta_dos_size && holds_beta_dos(bytes))
        return {{Dos::beta_dos, "Beta DOS " + version_after("BDOS ", bytes, 3).value_or("1"),
                 code("+sys Beta", 0xA000)}};
    if (bytes.size() == uni_dos_size && filesystem::name_matches(uni_dos_mask, name))
        return {{Dos::uni_dos, "Uni-DOS", code("Uni-Dos", 0x2000)}};
    return std::nullopt;
}

void add_if_found(std::vector<SystemFile>& systems, std::optional<SystemFile> system,
                  Origin origin) {
    if (system)
        systems.emplace_back(std::move(*system)).origin = origin;
}

std::vector<SystemFile> search_tape(ByteView bytes, Format format) {
    std::vector<SystemFile> systems;
    // A block has a flag before its data and a parity byte after.
    for (const Bytes& block : tape_blocks(bytes, format))
        if (block.size() > 2)
            add_if_found(systems,
                         recognise_system_file(ByteView(block).subspan(1, block.size() - 2)),
                         Origin::tape);
    return systems;
}

std::vector<SystemFile> search_disk(const filesystem::Volume& volume) {
    const std::vector<filesystem::File> files = read_catalogue(volume).files;
    const bool has_program = std::ranges::any_of(
        files, [](const auto& file) { return filesystem::name_matches("auto*", file.name); });
    std::vector<SystemFile> systems;
    for (const filesystem::File& file : files)
        if (file.length >= uni_dos_size && file.length <= beta_dos_size && file.damage.empty())
            add_if_found(systems, recognise_system_file(read_contents(volume, file), file.name),
                         has_program ? Origin::program_disk : Origin::system_disk);
    return systems;
}

std::vector<SystemFile> search_dump(ByteView bytes, const Path& name) {
    std::vector<SystemFile> systems;
    add_if_found(systems, recognise_system_file(bytes, name.filename().string()), Origin::dump);
    // The RAM may come before or after the ROM.
    for (const std::size_t at : {std::size_t{0}, mgt::rom_size})
        if (systems.empty() && bytes.size() >= at + mgt_system_size)
            add_if_found(systems, recognise_system_file(bytes.subspan(at, mgt_system_size)),
                         Origin::dump);
    return systems;
}

/// Returns the DOS, and its title, whose system file a ROM would take this directory entry for.
std::optional<std::pair<Dos, const char*>> dos_named_by(const filesystem::Entry& entry) {
    const auto is = [&](std::string_view mask, std::size_t length) {
        return entry.type == filesystem::FileType::code && entry.header.length == length &&
               filesystem::name_matches(mask, entry.name);
    };
    if (is(system_file_mask(Interface::disciple), mgt_system_size))
        return {{Dos::gdos, "GDOS"}};
    if (is(system_file_mask(Interface::plusd), mgt_system_size))
        return {{Dos::gplusdos, "G+DOS"}};
    if (is(system_file_mask(Interface::plusd), beta_dos_size))
        return {{Dos::beta_dos, "Beta DOS"}};
    if (is(uni_dos_mask, uni_dos_size))
        return {{Dos::uni_dos, "Uni-DOS"}};
    return std::nullopt;
}

} // namespace

Interface SystemFile::board() const {
    if (dos == Dos::uni_dos)
        return Interface::none;
    return dos == Dos::gdos ? Interface::disciple : Interface::plusd;
}

std::vector<SystemFile> find_system_files(ByteView bytes, const Path& name) {
    const Format format = identify(bytes, name);
    std::vector<SystemFile> systems =
        is_tape(format)          ? search_tape(bytes, format)
        : looks_like_disk(bytes) ? search_disk(decode_disk_image(bytes, name.string()).volume)
                                 : search_dump(bytes, name);
    for (SystemFile& system : systems)
        system.source = name.string();
    return systems;
}

NewFile system_file_in(ByteView bytes, const Path& name) {
    std::vector<SystemFile> systems = find_system_files(bytes, name);
    if (systems.empty())
        throw Error("holds no system file of GDOS or G+DOS, nor of Beta DOS or Uni-DOS");
    return std::move(systems.front().file);
}

bool holds_beta_dos(ByteView bytes) {
    // Booting overwrites the start of this banner.
    return text_of(bytes).find("Soft (1990) BDOS") != std::string_view::npos;
}

std::string_view system_file_mask(Interface board) {
    return board == Interface::plusd ? "+SYS*" : "SYS*";
}

std::vector<SystemFile> system_files_on(const filesystem::Volume& disk) {
    std::vector<SystemFile> systems;
    for (const filesystem::Entry& entry : read_directory(disk)) {
        const auto named = dos_named_by(entry);
        // The ROMs know nothing of a long directory.
        if (!named || entry.number > filesystem::entry_count)
            continue;
        Bytes contents;
        for (const filesystem::File& file : read_catalogue(disk).files)
            if (file.number == entry.number)
                contents = salvage_contents(disk, file);
        systems.push_back({named->first, named->second,
                           NewFile::code(entry.name, std::move(contents), entry.header.start),
                           Origin::system_disk, "the disk"});
    }
    return systems;
}

} // namespace acolyte::media
