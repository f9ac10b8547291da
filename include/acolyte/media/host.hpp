// The host's files, folders and terminal. The libraries reach the operating system through these
// functions, so a port supplies its own version of them.
//
// An Error gives the cause, and the caller adds the file's name.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <filesystem>
#include <functional>

namespace acolyte::media {

using Path = std::filesystem::path;

/// Reads a file or a pipe. More than `limit` bytes is an Error that names the limit.
Bytes read_file(const Path& path, std::size_t limit);
/// Returns up to the first `count` bytes of a regular file.
Bytes read_start_of_file(const Path& path, std::size_t count);

/// Creates or replaces a file. It writes a temporary file, syncs it and renames it, so a crash
/// leaves either the old contents or the new. It follows a symbolic link, and keeps permissions and
/// extended attributes. It keeps no version of the old contents.
void write_file(const Path& path, ByteView contents);

/// Adds to the end of a file, and creates the file if it does not exist.
void append_to_file(const Path& path, ByteView contents);

/// Returns true for a regular file that may be changed. A read-only file is not writable even for
/// the superuser.
bool is_writable(const Path& path);

/// Locks the folder that `file` is in against other Acolyte processes, until it is destroyed. The
/// constructor waits while another process holds the lock.
class FolderLock {
public:
    explicit FolderLock(const Path& file);
    /// Passes a message for the user to `notify` if the wait is long enough to be noticed.
    FolderLock(const Path& file, const std::function<void(const std::string&)>& notify);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

    /// Returns true if the constructor would have to wait now.
    static bool is_taken(const Path& file);

private:
    int handle_;
};

/// Creates a folder and its parents. A failure is not reported until something is written there.
void make_folder(const Path& folder);

/// Turns any text into a file name that is not hidden and cannot lead out of its folder.
std::string safe_file_name(std::string_view text);

/// Returns the files in a folder and its subfolders, in order of name.
std::vector<Path> files_below(const Path& folder);

bool input_is_terminal();
bool output_is_terminal();
bool errors_go_to_terminal();

/// Returns the folder where Acolyte keeps what the user imports. It may not exist yet.
Path user_data_folder();
/// Returns the folder for the user's settings. It may not exist yet.
Path user_config_folder();

/// Returns the folders where other programs install Spectrum ROMs.
std::vector<Path> system_rom_folders();

} // namespace acolyte::media
