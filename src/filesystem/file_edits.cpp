#include "file_edits.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/repair.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace acolyte::filesystem {

Catalogue catalogue_for_editing(const Volume& volume) {
    Catalogue catalogue = read_catalogue(volume);
    if (catalogue.system == System::unknown)
        throw Error("it has no MGT or SAM Coupé directory, so its files cannot be changed");
    return catalogue;
}

void check_has_own_entry(const Volume& volume, const File& file) {
    if (!has_own_entry(volume, file))
        throw Error("\"" + file.name + "\" is not in an MGT disk's main directory");
}

void erase_files(Volume& volume, std::vector<File> files) {
    // A MasterDOS subdirectory must be emptied first, and is usually listed before those in it.
    std::ranges::sort(files, {}, [](const File& file) {
        return std::pair(is_subdirectory(file.type), -file.number);
    });
    Volume edited = volume;
    for (const File& file : files) {
        check_has_own_entry(volume, file);
        erase_file(edited, file.number);
    }
    volume = std::move(edited);
}

Recovery recover_files(Volume& volume, const std::vector<File>& files, const std::string& name) {
    Recovery recovery;
    for (const File& file : files) {
        try {
            recover_file(volume, file, name);
            recovery.recovered.push_back(file);
        } catch (const Error& error) {
            if (files.size() == 1)
                throw;
            recovery.failures.push_back(
                fmt::format("file {} stays erased: {}", file.number, error.what()));
        }
    }
    return recovery;
}

} // namespace acolyte::filesystem
