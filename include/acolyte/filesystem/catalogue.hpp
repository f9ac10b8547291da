// Lists and reads the files on a disk, whether a Spectrum, a SAM Coupé or a BBC Micro wrote it.
//
//     const Catalogue catalogue = read_catalogue(volume);
//     for (const File& file : find_files(catalogue.files, {"game*"}))
//         use(file.name, read_contents(volume, file));
//
// directory.hpp adds, erases and renames the files of an MGT disk.
#pragma once

#include "acolyte/filesystem/directory.hpp"

namespace acolyte::filesystem {

enum class System { spectrum, sam, dfs, unknown };

struct File {
    /// Files are numbered from 1. Those in subdirectories follow the main directory's last entry.
    int number = 0;
    /// The name as `shown_name` gives it, after any subdirectories and their slashes.
    std::string name;
    FileType type{}; ///< This is 0 on a DFS disk.
    std::string type_name;
    u32 sectors = 0;
    u32 length = 0; ///< The length in bytes, without the header.
    std::optional<u32> start;
    /// The BASIC line or the address at which the file starts to run.
    std::optional<u32> autostart;
    bool hidden = false;
    bool locked = false;
    bool in_subdirectory = false;
    Header header;
    SnapshotRegisters registers{};

    /// The file's sectors in order. For a damaged file they are the best guess.
    std::vector<Place> places;
    std::size_t skipped = 0; ///< The number of bytes, such as a header, before the contents.
    std::string damage;      ///< Says why the file cannot be read. It is empty if it can.
    /// This is false for a special file, whose data fills its sectors and leaves no room for links.
    bool linked = true;
    /// MasterBASIC can compress a SAM file. `length` and the contents are then those on the disk.
    bool compressed = false;
};

struct Catalogue {
    System system = System::unknown;
    std::string title;
    std::vector<File> files;
    std::size_t free_sectors = 0;
    std::vector<Place> directory_sectors{}; ///< These hold the main directory.
};

/// On a disk of an `unknown` system, only the entries that lead to a file are listed, and no sector
/// counts as free.
Catalogue read_catalogue(const Volume& volume);
/// Gives a blank volume an empty catalogue. Only DFS needs this, because zeros are already an empty
/// MGT directory.
void write_empty_catalogue(Volume& volume);

/// Returns "MGT", "SAM Coupé" and so on.
std::string_view name_of(System system);
/// Explains to the user why such a disk does not run. The text is empty for a Spectrum's disk.
std::string_view why_it_will_not_run(System system);

/// Returns a file's bytes without the header or the padding. Throws an Error if it is damaged.
Bytes read_contents(const Volume& volume, const File& file);
/// Works like `read_contents`, but returns whatever is left of a damaged file.
Bytes salvage_contents(const Volume& volume, const File& file);

/// Returns the files that match any of the masks, or all files if there are no masks.
///
/// A mask is a name as it is shown, in any letter case and perhaps with `?` and `*`; or it is `#`
/// and a file's number. A mask without wildcards finds one file. Throws an Error if a mask finds
/// none.
std::vector<File> find_files(const std::vector<File>& files, const std::vector<std::string>& masks);

/// Returns true if the file is in an MGT disk's main directory, where it can be erased and renamed.
bool has_own_entry(const Volume& volume, const File& file);
/// Describes a file's load address, autostart, flags and damage, as in "at 32768, hidden".
std::string details_of(const File& file);

/// Scores how well the directory agrees with the sectors, or returns 0 if there is no sign of a
/// directory. The score is highest when an image is read with its true geometry and side order.
std::size_t evidence_for(const Volume& volume);

} // namespace acolyte::filesystem
