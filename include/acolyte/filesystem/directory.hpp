// Reads and changes the MGT file system.
//
// The directory has 80 entries, or 40 in single density. Beta DOS and MasterDOS can format a disk
// with a long directory of up to 780. A file is a chain of sectors, each of which ends with a link
// to the next. Its entry also has a map with a bit for each of those sectors.
//
//     Volume volume;
//     add_file(volume, NewFile::code("game", bytes, 32768));
//
// Each function that changes a file reads the result back, and throws an Error if any other file
// would be different. It also throws one if the disk is not an MGT disk, or has a long directory
// that is partly overwritten. After an Error the volume is unchanged.
#pragma once

#include "acolyte/filesystem/volume.hpp"

#include <array>
#include <bitset>
#include <string>

namespace acolyte::filesystem {

enum class FileType : u8 {
    basic = 1,
    number_array,
    string_array,
    code,
    snapshot_48k,
    microdrive,
    screen,
    special,
    snapshot_128k,
    opentype,
    execute,
};

constexpr bool starts_with_header(FileType type) {
    return (type >= FileType::basic && type <= FileType::code) || type == FileType::screen;
}

// Uni-DOS and MasterDOS each add a type for their subdirectories.
constexpr FileType unidos_directory{12};
constexpr FileType masterdos_directory{21};

constexpr bool is_subdirectory(FileType type) {
    return type == unidos_directory || type == masterdos_directory;
}

/// The nine-byte header that every entry holds. Some types of file also start with a copy of it.
struct Header {
    u8 tape_type = 0;
    u16 length = 0;
    u16 start = 0;
    u16 program_length = 0xFFFF; ///< For an array, this holds the array's name.
    u16 autostart = 0;           ///< The BASIC line or the address at which the file starts to run.
    bool operator==(const Header&) const = default;
};

constexpr std::size_t header_size = 9;
/// The number of entries in a standard directory. The boards' ROMs look no further.
constexpr int entry_count = 80;
constexpr int most_directory_tracks = 39;
constexpr int most_entries = entry_count / directory_tracks * most_directory_tracks;
constexpr std::size_t name_length = 10;
constexpr std::size_t snapshot_48k_size = 48 * kib;
/// A 128K snapshot holds the byte for port 7FFD, and then banks 0 to 7.
constexpr std::size_t snapshot_128k_size = 1 + 128 * kib;

/// The registers in a snapshot's entry: IY IX DE' BC' HL' AF' DE BC HL, a word whose high byte is
/// I, and SP.
using SnapshotRegisters = std::array<u8, 22>;

/// Has a bit for each sector of a standard disk outside the directory: first side 0 from track 4,
/// and then side 1.
using SectorMap =
    std::bitset<std::size_t{cylinders * sides - directory_tracks} * sectors_per_track>;

struct Entry {
    int number = 0; ///< Entries are numbered from 1, as CAT shows them.
    FileType type{};
    /// The disk's own bytes, without the padding. Pass them through `shown_name` to show them.
    std::string name;
    u16 sectors = 0;
    Place first;
    SectorMap map;
    Header header;

    /// Returns true if the sector is in the entry's map.
    bool owns(Place place) const;
    bool operator==(const Entry&) const = default;
};

/// Returns the entries that are in use.
std::vector<Entry> read_directory(const Volume& volume);

/// Returns true if the directory has more than the standard four tracks.
bool has_long_directory(const Volume& volume);
/// Gives a blank volume a directory of 4 to 39 tracks, as Beta DOS's `FORMAT d1,n` does. Throws an
/// Error if the volume is not blank, or cannot have such a directory.
void set_directory_tracks(Volume& volume, int tracks);

/// Matches a name against a mask. Letter case is ignored, `?` matches any character, and `*`
/// matches the rest of the name.
bool name_matches(std::string_view mask, std::string_view name);

/// Returns a file's sectors in order. It stops at a link that leaves the file's map or loops back.
/// A special file has no links, so its map gives the order.
std::vector<Place> follow_chain(const Volume& volume, const Entry& entry);

/// Returns the data in all of a file's sectors: its header, contents and padding. Throws an Error
/// if the chain is broken.
Bytes read_chain(const Volume& volume, const Entry& entry);

struct NewFile {
    std::string name;
    FileType type;
    Header header;
    Bytes contents;
    SnapshotRegisters registers{};

    /// If `autostart` is above 9999, the program does not start by itself.
    static NewFile basic(std::string name, Bytes program, u16 autostart = 0xFFFF);
    static NewFile code(std::string name, Bytes contents, u16 start);
    static NewFile screen(std::string name, Bytes contents);
    static NewFile opentype(std::string name, Bytes contents);
};

/// Adds a file, in the entry and the sectors that the DOS would choose.
void add_file(Volume& volume, const NewFile& file);
/// Erases a file as the DOS does, by zeroing the entry's type and nothing else. A Uni-DOS
/// subdirectory takes its files with it, but one of MasterDOS must be empty.
void erase_file(Volume& volume, int number);
/// Throws an Error if the name is in use, or is one that the DOS would not accept.
void rename_file(Volume& volume, int number, const std::string& name);

} // namespace acolyte::filesystem
