#include "acolyte/media/rom_catalogue.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/archive.hpp"
#include "acolyte/media/disk_file.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t piece_size = 8 * kib;
constexpr std::size_t rom_file_limit = 16 * mib;

} // namespace

const KnownRom& known_rom(std::string_view id) {
    const auto* found = std::ranges::find(known_roms, id, &KnownRom::id);
    return known_roms.at(found - known_roms.begin());
}

const KnownRom* recognise_rom(ByteView bytes) {
    const auto* found = std::ranges::find(known_roms, checksum(bytes), &KnownRom::checksum);
    return found != known_roms.end() ? found : nullptr;
}

std::string advise_on_missing(const KnownRom& rom) {
    return fmt::format("no {} ROM was found ({}.rom, CRC-32 {:08x}); name its folder with --roms, "
                       "or use `acolyte roms import`",
                       rom.title, rom.id, rom.checksum);
}

RomCatalogue RomCatalogue::search(const std::vector<Path>& extra_folders) {
    RomCatalogue catalogue;
    for (const Path& folder : extra_folders)
        catalogue.scan(folder);
    std::vector<Path> usual = system_rom_folders();
    usual.insert(usual.begin(), user_rom_folder());
    for (const Path& folder : usual)
        if (std::error_code ignored; fs::is_directory(folder, ignored))
            catalogue.scan(folder);
    return catalogue;
}

int RomCatalogue::scan(const Path& path) {
    const auto scan_file = [this](const Path& file) {
        return scan_bytes(read_file(file, rom_file_limit), file.string(), 0);
    };
    if (std::error_code ignored; !fs::is_directory(path, ignored))
        return naming(path.string(), [&] { return scan_file(path); });
    int count = 0;
    for (const Path& file : files_below(path)) {
        try {
            count += scan_file(file);
        } catch (const Error&) {
            // A folder may hold anything; what cannot be read is not a ROM.
        }
    }
    return count;
}

int RomCatalogue::scan_bytes(ByteView bytes, const std::string& source, int depth) {
    if ((is_gzip(bytes) || is_zip(bytes)) && depth == deepest_nesting)
        throw Error("archives are nested deeper than the limit of 2");
    if (is_gzip(bytes))
        return scan_bytes(gunzip(bytes, rom_file_limit), source, depth + 1);
    int count = 0;
    if (is_zip(bytes)) {
        for (const ZipMember& member : unzip(bytes, rom_file_limit))
            count += scan_bytes(member.contents, source + "/" + member.name, depth + 1);
        return count;
    }
    for (const std::size_t size : {piece_size, 2 * piece_size}) {
        for (std::size_t at = 0; at + size <= bytes.size(); at += piece_size) {
            const ByteView piece = bytes.subspan(at, size);
            if (const KnownRom* kind = recognise_rom(piece)) {
                found_.emplace(kind->id, FoundRom{kind, Bytes(piece.begin(), piece.end()), source});
                ++count;
            }
        }
    }
    return count;
}

const FoundRom* RomCatalogue::find(std::string_view id) const {
    const auto found = found_.find(id);
    return found == found_.end() ? nullptr : &found->second;
}

Path user_rom_folder() {
    return user_data_folder() / "roms";
}

Path import_rom(const FoundRom& rom) {
    const Path folder = user_rom_folder();
    std::error_code problem;
    fs::create_directories(folder, problem);
    if (problem)
        throw Error(folder.string() + ": cannot create: " + problem.message());
    RomCatalogue present;
    present.scan(folder);
    if (const FoundRom* same = present.find(rom.kind->id))
        return same->source;
    Path path = free_name_beside(folder / (std::string(rom.kind->id) + ".rom"));
    naming(path.string(), [&] { write_file(path, rom.bytes); });
    return path;
}

} // namespace acolyte::media
