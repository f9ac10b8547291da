// What is on a disk, whether a Spectrum, a SAM Coupé or a BBC Micro wrote it.
#pragma once

#include "acolyte/filesystem/directory.hpp"

namespace acolyte::filesystem {

enum class System { spectrum, sam, dfs, unknown };

struct File {
    int number = 0;   ///< From 1. Files in subdirectories count on from the last entry.
    std::string name; ///< As `shown_name` gives it, after any subdirectories and their slashes.
    FileType type{};  ///< 0 on a DFS disk.
    std::string type_name;
    u32 sectors = 0;
    u32 length = 0; ///< Without the header.
    std::optional<u32> start;
    std::optional<u32> autostart; ///< A line or an address.
    bool hidden = false;
    bool locked = false;
    bool in_subdirectory = false;
    Header header;
    SnapshotRegisters registers{};

    std::vector<Place> places; ///< The likeliest, if it is damaged.
    std::size_t skipped = 0;   ///< The bytes before the contents.
    std::string damage;        ///< Why it cannot be read, if it cannot.
};

struct Catalogue {
    System system = System::unknown;
    std::string title;
    std::vector<File> files;
    std::size_t free_sectors = 0;
};

Catalogue read_catalogue(const Volume& volume);
/// For a blank volume. Only DFS needs one: to MGT, zeros are an empty directory.
void write_empty_catalogue(Volume& volume);

/// "MGT", "SAM Coupé" and so on.
std::string_view name_of(System system);
/// Empty for a Spectrum's disk.
std::string_view why_it_will_not_run(System system);

/// Without the header or the padding. Damage is an Error.
Bytes read_contents(const Volume& volume, const File& file);
/// As much as is left.
Bytes salvage_contents(const Volume& volume, const File& file);

/// A mask is a name as it is shown, in any letter case and with `?` and `*`; or `#` and a number.
/// One without wildcards finds one file, and one that finds none is an Error. No masks find all.
std::vector<File> find_files(const std::vector<File>& files, const std::vector<std::string>& masks);

/// True if it is in an MGT disk's main directory, where it can be erased and renamed.
bool has_own_entry(const Volume& volume, const File& file);
/// Where it starts and runs, its flags and its damage, in words.
std::string details_of(const File& file);

/// How well the directory and the sectors bear each other out; 0 if there is no sign of a
/// directory. It is highest for the geometry and side order that the disk really has.
std::size_t evidence_for(const Volume& volume);

} // namespace acolyte::filesystem
