// The MGT file system: a directory of 80 entries, or 40 in single density, and files as chains of
// sectors.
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

/// Nine bytes of every entry.
struct Header {
    u8 tape_type = 0;
    u16 length = 0;
    u16 start = 0;
    u16 program_length = 0xFFFF; ///< For an array, its name.
    u16 autostart = 0;           ///< A line or an address.
    bool operator==(const Header&) const = default;
};

constexpr std::size_t header_size = 9;
constexpr int entry_count = 80;
constexpr std::size_t name_length = 10;
constexpr std::size_t snapshot_48k_size = 48 * kib;
/// The byte for port 7FFD, then banks 0 to 7.
constexpr std::size_t snapshot_128k_size = 1 + 128 * kib;

/// IY IX DE' BC' HL' AF' DE BC HL, a word whose high byte is I, and SP.
using SnapshotRegisters = std::array<u8, 22>;

/// A bit for each sector outside the usual disk's directory: side 0 from track 4, then side 1.
using SectorMap =
    std::bitset<std::size_t{cylinders * sides - directory_tracks} * sectors_per_track>;

struct Entry {
    int number = 0; ///< From 1, as CAT shows it.
    FileType type{};
    std::string name; ///< The disk's own bytes, less the padding. See `shown_name`.
    u16 sectors = 0;
    Place first;
    SectorMap map;
    Header header;

    bool owns(Place place) const;
    bool operator==(const Entry&) const = default;
};

/// The entries that are in use.
std::vector<Entry> read_directory(const Volume& volume);

/// Letter case is ignored, `?` matches any character and `*` all the rest.
bool name_matches(std::string_view mask, std::string_view name);

/// A file's sectors in order, for as long as each is in its map and has not come before.
std::vector<Place> follow_chain(const Volume& volume, const Entry& entry);

/// The data of every sector of a file: header, contents and padding. A broken chain is an Error.
Bytes read_chain(const Volume& volume, const Entry& entry);

struct NewFile {
    std::string name;
    FileType type;
    Header header;
    Bytes contents;
    SnapshotRegisters registers{};

    /// `autostart` above 9999 means none.
    static NewFile basic(std::string name, Bytes program, u16 autostart = 0xFFFF);
    static NewFile code(std::string name, Bytes contents, u16 start);
    static NewFile screen(std::string name, Bytes contents);
    static NewFile opentype(std::string name, Bytes contents);
};

/// Takes the entry and the sectors that the DOS would. After an Error the volume is unchanged.
void add_file(Volume& volume, const NewFile& file);
/// As the DOS does, it zeroes the type and nothing else.
void erase_file(Volume& volume, int number);
/// A name that is in use, or that the DOS could not take, is an Error.
void rename_file(Volume& volume, int number, const std::string& name);

} // namespace acolyte::filesystem
