#include "firmware/firmware_store.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/disk_file.hpp"
#include "firmware/file_search.hpp"
#include "firmware/system_file_search.hpp"
#include "host/folders.hpp"
#include "host/user_files.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::media {

using Outcome = ImportedFirmware::Outcome;

Path user_rom_folder() {
    return user_data_folder() / "roms";
}

Path user_system_folder() {
    return user_data_folder() / "system";
}

std::vector<SystemFile> imported_system_files() {
    std::vector<SystemFile> systems;
    if (is_folder(user_system_folder()))
        for_each_unpacked_file(
            user_system_folder(), [&](ByteView contents, const std::string& source) {
                std::ranges::move(find_system_files(contents, source), std::back_inserter(systems));
            });
    std::ranges::stable_sort(systems, {}, &SystemFile::title);
    return systems;
}

Path import_rom(const FoundRom& rom) {
    const Path folder = user_rom_folder();
    std::error_code problem;
    create_directories(folder, problem);
    if (problem)
        throw Error(folder.string() + ": cannot create: " + problem.message());
    RomCatalogue present;
    present.scan(folder);
    if (const FoundRom* same = present.find(rom.kind->id))
        return same->source;
    Path path = free_name_beside(folder / (std::string(rom.kind->id) + ".rom"));
    with_error_context(path.string(), [&] { UserFiles().write(path, rom.bytes); });
    return path;
}

ImportedFirmware store_rom(const FoundRom& rom) {
    // `import_rom` does not say whether it wrote a file, so the folder's files are counted.
    const std::size_t files_before = files_below(user_rom_folder()).size();
    Path path = import_rom(rom);
    return {std::string(rom.kind->title), std::move(path),
            files_below(user_rom_folder()).size() > files_before ? Outcome::added
                                                                 : Outcome::already_there};
}

ImportedFirmware store_system_file(const SystemFile& system, bool may_replace) {
    const std::string title = system.title + " system file";
    const std::vector<SystemFile> stored = imported_system_files();
    const auto same_version = std::ranges::find(stored, system.title, &SystemFile::title);
    const bool is_new = same_version == stored.end();
    if (!is_new && (!may_replace || same_version->file.contents == system.file.contents))
        return {title, same_version->source, Outcome::already_there};
    const Path path = user_system_folder() / (safe_file_name(system.title) + ".sys");
    make_folder(user_system_folder());
    with_error_context(path.string(), [&] { UserFiles().write(path, system.file.contents); });
    return {title, path, is_new ? Outcome::added : Outcome::replaced};
}

} // namespace acolyte::media
