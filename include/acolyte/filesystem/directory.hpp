// The MGT file system: a directory of 80 entries, and files as chains of sectors.
#pragma once

#include "acolyte/filesystem/volume.hpp"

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

/// The nine bytes that also start the data of a BASIC, array, CODE or SCREEN$ file.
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

/// A bit for each sector outside the directory: side 0 from track 4, then side 1.
using SectorMap =
    std::bitset<std::size_t{cylinders * sides - directory_tracks} * sectors_per_track>;

struct Entry {
    int number = 0; ///< From 1, as CAT shows it.
    FileType type{};
    std::string name; ///< The disk's own bytes, less the padding. Pass it through `printable`.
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

/// A file of one of the types that have a header.
struct NewFile {
    std::string name;
    FileType type;
    Header header;
    Bytes contents;

    /// `autostart` above 9999 means none.
    static NewFile basic(std::string name, Bytes program, u16 autostart = 0xFFFF);
    static NewFile code(std::string name, Bytes contents, u16 start);
    static NewFile screen(std::string name, Bytes contents);
};

/// Takes the entry and the sectors that the DOS would. After an Error the volume is unchanged.
void add_file(Volume& volume, const NewFile& file);

} // namespace acolyte::filesystem
