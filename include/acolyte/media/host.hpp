// The host's files and folders. All code that depends on the operating system is behind this.
// Errors give the cause; the caller adds the file's name.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <filesystem>

namespace acolyte::media {

using Path = std::filesystem::path;

/// Reads a file or a pipe. More than `limit` bytes is an Error that names the limit.
Bytes read_file(const Path& path, std::size_t limit);

/// Writes a temporary file, syncs it and renames it, so that a crash leaves the old contents or the
/// new. A symbolic link is followed and permissions are kept.
void write_file(const Path& path, ByteView contents);

/// Creates the file if need be.
void append_to_file(const Path& path, ByteView contents);

/// False also for a file that only the superuser's privilege could change.
bool is_writable(const Path& path);

/// While it lasts, no other Acolyte holds one on the folder that `file` is in.
class FolderLock {
public:
    explicit FolderLock(const Path& file);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

private:
    int handle_;
};

/// With its parents. A failure shows when something is written there.
void make_folder(const Path& folder);

/// Any text as the name of a visible file in the folder that it is joined to.
std::string safe_file_name(std::string_view text);

/// In order of name, with those of its subfolders.
std::vector<Path> files_below(const Path& folder);

bool input_is_terminal();
bool output_is_terminal();
bool errors_go_to_terminal();

/// Where Acolyte keeps what the user imports. It may not exist yet.
Path user_data_folder();
/// Likewise for what it remembers of the user's choices.
Path user_config_folder();

/// Where other programs install Spectrum ROMs.
std::vector<Path> system_rom_folders();

} // namespace acolyte::media
