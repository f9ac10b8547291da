// Converts a file on the host, such as a listing, a screen, a tape or a snapshot, to files for a
// Spectrum disk. export_file.hpp goes the other way.
#pragma once

#include "acolyte/filesystem/directory.hpp"
#include "acolyte/media/host.hpp"

namespace acolyte::media {

struct ImportOptions {
    /// BASIC, CODE, SCREEN$, opentype or execute. By default the file's name and contents decide.
    std::optional<filesystem::FileType> type{};
    std::optional<std::string> name{}; ///< The name on the disk, spelled as by `shown_name`.
    std::optional<u16> start{};        ///< The address that CODE loads at.
    std::optional<u16> autostart{};    ///< The line of BASIC, or address in CODE, to run from.
    bool replace = false;              ///< Whether `put_file` erases a file of the same name first.
};

struct Import {
    std::vector<filesystem::NewFile> files;
    std::vector<std::string> remarks; ///< Tells the user what had to be changed, such as a name.
};

/// Makes a disk file's name from a host file's. Characters that the Spectrum lacks, and the DOS's
/// wildcards, become underscores.
std::string disk_name_for(const Path& path);

/// Converts an unpacked file. A tape gives each of its good files, a snapshot gives a snapshot file
/// of the DOS, and anything else gives one file. `options` apply to the first file.
Import import_bytes(ByteView bytes, const Path& name, const ImportOptions& options = {});

/// Reads and converts a host file, adds the result to the disk, and returns the remarks. After an
/// Error the disk is unchanged.
std::vector<std::string> put_file(filesystem::Volume& volume, const Path& path,
                                  const ImportOptions& options = {});

/// Adds files that have been converted already. With `replace`, it first erases any of the same
/// names. After an Error the disk is unchanged.
void put_import(filesystem::Volume& volume, const Import& import, bool replace);

/// Returns the system file of an original DOS from its tape, a dump of the board's RAM or another
/// disk. Throws an Error if there is none.
filesystem::NewFile system_file_in(ByteView bytes, const Path& name);

} // namespace acolyte::media
