// The locks, terminal and folders of host.hpp, for POSIX and the XDG folders.
#include "acolyte/media/host.hpp"

#include "acolyte/core/text.hpp"
#include "host/folders.hpp"

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <fcntl.h>
#include <sys/file.h>
#include <thread>
#include <unistd.h>

namespace acolyte::media {
namespace {

Path xdg_folder(const char* variable, const char* under_home) {
    if (const char* chosen = std::getenv(variable); chosen != nullptr && *chosen == '/')
        return Path(chosen) / "acolyte";
    return home_folder() / under_home / "acolyte";
}

Path folder_of(const Path& file) {
    return real_path(file).parent_path();
}

/// Returns false only if somebody else has the lock. Any other failure is ignored, because a save
/// without a lock still notices a change by another program.
bool try_to_lock(int folder) {
    return flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

} // namespace

FolderLock::FolderLock(const Path& file) : FolderLock(file, {}) {}

FolderLock::FolderLock(const Path& file, const std::function<void(const std::string&)>& notify)
    : handle_(open(folder_of(file).c_str(), O_RDONLY | O_CLOEXEC)) {
    // Half a second is long enough for another save, which is not worth a message.
    for (int attempt = 0; attempt < 50; ++attempt) {
        if (try_to_lock(handle_))
            return;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    if (notify)
        notify("waiting for another program to unlock " + folder_of(file).string());
    while (flock(handle_, LOCK_EX) != 0 && errno == EINTR) {
    }
}

bool FolderLock::is_taken(const Path& file) {
    const int folder = open(folder_of(file).c_str(), O_RDONLY | O_CLOEXEC);
    if (folder < 0)
        return false;
    const bool taken = !try_to_lock(folder);
    close(folder);
    return taken;
}

FolderLock::~FolderLock() {
    if (handle_ >= 0)
        close(handle_);
}

bool input_is_terminal() {
    return isatty(STDIN_FILENO) != 0;
}

bool output_is_terminal() {
    return isatty(STDOUT_FILENO) != 0;
}

bool errors_go_to_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

Path home_folder() {
    const char* home = std::getenv("HOME");
    return home != nullptr ? home : ".";
}

Path user_data_folder() {
    return xdg_folder("XDG_DATA_HOME", ".local/share");
}

Path user_config_folder() {
    return xdg_folder("XDG_CONFIG_HOME", ".config");
}

std::vector<Path> system_rom_folders() {
    const char* set = std::getenv("XDG_DATA_DIRS");
    const bool is_set = set != nullptr && *set != '\0';
    std::vector<Path> folders;
    for (const std::string_view base : split(is_set ? set : "/usr/local/share:/usr/share", ':'))
        for (const char* package : {"spectrum-roms", "fuse"})
            if (base.starts_with('/'))
                folders.push_back(Path(base) / package);
    return folders;
}

} // namespace acolyte::media
