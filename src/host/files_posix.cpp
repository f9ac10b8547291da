// Reads and writes files on a POSIX system, for host.hpp and output_file.hpp.
#include "acolyte/core/error.hpp"
#include "host/output_file.hpp"
#include "media/size_limit.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <ctime>
#include <fcntl.h>
#include <mutex>
#include <optional>
#include <set>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace acolyte::media {
namespace {

constexpr std::string_view temporary_prefix = ".acolyte-";
constexpr std::string_view temporary_suffix = ".tmp";

[[noreturn]] void throw_system_error(const std::string& action) {
    throw Error("cannot " + action + ": " + std::generic_category().message(errno));
}

/// Owns an open file descriptor. If opening failed, errno says why.
class Descriptor {
public:
    Descriptor(const Path& path, int flags)
        : number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (is_open())
            close(number_);
    }

    bool is_open() const { return number_ >= 0; }
    int number() const { return number_; }

private:
    int number_;
};

void write_all(int descriptor, ByteView rest) {
    if (descriptor < 0)
        throw_system_error("write");
    while (!rest.empty()) {
        const ssize_t written = write(descriptor, rest.data(), rest.size());
        if (written >= 0)
            rest = rest.subspan(written);
        else if (errno != EINTR)
            throw_system_error("write");
    }
}

/// A new file in a folder, which is removed again unless it is renamed. It is locked meanwhile, so
/// that no other process takes it for one that a crash has left.
class TemporaryFile {
public:
    /// The target's name is not part of this file's, because it may be as long as a name can be.
    explicit TemporaryFile(const Path& folder) {
        static std::atomic<unsigned> count = 0;
        // A process in another container, or on another host, may have the same number as this one.
        do {
            path_ = folder / (std::string(temporary_prefix) + std::to_string(getpid()) + "-" +
                              std::to_string(count++) + std::string(temporary_suffix));
            file_.emplace(path_, O_WRONLY | O_CREAT | O_EXCL);
        } while (!file_->is_open() && errno == EEXIST);
        if (!file_->is_open())
            throw_system_error("write");
        flock(number(), LOCK_EX | LOCK_NB);
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() {
        if (!path_.empty())
            unlink(path_.c_str());
    }

    int number() const { return file_.value().number(); }

    void rename_to(const Path& target) {
        if (fsync(number()) != 0 || rename(path_.c_str(), target.c_str()) != 0)
            throw_system_error("write");
        path_.clear();
    }

private:
    Path path_;
    std::optional<Descriptor> file_;
};

/// Returns the number of the process that made a temporary file, or nothing for any other name.
std::optional<pid_t> maker_of_temporary(std::string_view name) {
    if (!name.starts_with(temporary_prefix) || !name.ends_with(temporary_suffix))
        return std::nullopt;
    name.remove_prefix(temporary_prefix.size());
    name.remove_suffix(temporary_suffix.size());
    pid_t process = 0;
    std::from_chars(name.data(), name.data() + name.size(), process);
    const bool only_numbers = name.find_first_not_of("0123456789-") == std::string_view::npos;
    return only_numbers && process > 0 ? std::optional(process) : std::nullopt;
}

bool is_stale_temporary(const Path& path) {
    const std::optional<pid_t> maker = maker_of_temporary(path.filename().string());
    if (!maker)
        return false;
    const Descriptor file(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
    struct stat status {};
    if (!file.is_open() || fstat(file.number(), &status) != 0 ||
        (flock(file.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK))
        return false;
    // After a day, the maker's number may have gone to another process.
    constexpr std::time_t day = std::time_t{24} * 60 * 60;
    return (kill(*maker, 0) != 0 && errno == ESRCH) || status.st_mtime < std::time(nullptr) - day;
}

/// Removes the temporary files that a crash has left. A folder may be large, so each is searched
/// only once.
void remove_stale_temporaries(const Path& folder) {
    static std::mutex mutex;
    static std::set<Path> searched;
    if (const std::scoped_lock lock(mutex); !searched.insert(folder).second)
        return;
    std::error_code problem;
    for (std::filesystem::directory_iterator entry(folder, problem), end; !problem && entry != end;
         entry.increment(problem))
        if (is_stale_temporary(entry->path()))
            unlink(entry->path().c_str());
}

/// Copies the owner, the mode and the extended attributes, which include access control lists.
/// Failures are ignored: only the superuser may set some of these, and some file systems have none.
void copy_attributes(const Path& from, const struct stat& status, int to) {
    [[maybe_unused]] const int given = fchown(to, status.st_uid, status.st_gid);
    fchmod(to, status.st_mode & 07777);
    // Linux allows 64 KiB for the list of names, and as much for each value.
    std::string names(64 * kib, '\0');
    std::string value(64 * kib, '\0');
    names.resize(std::max<ssize_t>(listxattr(from.c_str(), names.data(), names.size()), 0));
    for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
        const char* name = &names[at];
        if (const ssize_t size = getxattr(from.c_str(), name, value.data(), value.size());
            size >= 0)
            fsetxattr(to, name, value.data(), size, 0);
    }
}

/// `old` is the status of the file that is being replaced, or null if there is none.
void replace_atomically(const Path& target, const struct stat* old, ByteView contents) {
    remove_stale_temporaries(target.parent_path());
    TemporaryFile file(target.parent_path());
    if (old != nullptr)
        copy_attributes(target, *old, file.number());
    write_all(file.number(), contents);
    file.rename_to(target);
    // Syncing the folder makes the rename survive a crash.
    if (const Descriptor folder(target.parent_path(), O_RDONLY); folder.is_open())
        fsync(folder.number());
}

} // namespace

Bytes read_file(const Path& path, std::size_t limit) {
    const Descriptor file(path, O_RDONLY);
    struct stat status {};
    if (!file.is_open() || fstat(file.number(), &status) != 0)
        throw_system_error("open");
    check_size(status.st_size, limit);
    Bytes contents;
    contents.reserve(status.st_size);
    std::array<u8, 64 * kib> chunk{};
    while (const ssize_t count = read(file.number(), chunk.data(), chunk.size())) {
        if (count > 0)
            append(contents, ByteView(chunk).first(count));
        else if (errno != EINTR)
            throw_system_error("read");
        check_size(contents.size(), limit);
    }
    return contents;
}

Bytes read_start_of_file(const Path& path, std::size_t count) {
    const Descriptor file(path, O_RDONLY);
    if (!file.is_open())
        throw_system_error("open");
    Bytes start(count);
    const ssize_t got = read(file.number(), start.data(), start.size());
    if (got < 0)
        throw_system_error("read");
    start.resize(got);
    return start;
}

void write_file(const Path& path, ByteView contents) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    // A device or a pipe must be written to, not replaced.
    if (exists && !S_ISREG(old.st_mode))
        return write_all(Descriptor(path, O_WRONLY).number(), contents);
    if (exists && !is_writable(path))
        throw Error("cannot write: the file is read-only");
    std::error_code problem;
    const Path target = std::filesystem::weakly_canonical(Path(".") / path, problem);
    if (problem)
        throw Error("cannot write: " + problem.message());
    replace_atomically(target, exists ? &old : nullptr, contents);
}

void append_to_file(const Path& path, ByteView contents) {
    write_all(Descriptor(path, O_WRONLY | O_CREAT | O_APPEND).number(), contents);
}

bool is_writable(const Path& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
           (status.st_mode & 0222) != 0 && access(path.c_str(), W_OK) == 0;
}

OutputFile::OutputFile(const Path& path, Mode mode) {
    const int access = mode == Mode::rewrite ? O_RDWR : O_WRONLY | O_APPEND;
    const int emptying = mode == Mode::append ? 0 : O_TRUNC;
    handle_ = open(path.c_str(), access | emptying | O_CREAT | O_CLOEXEC, 0666);
    if (handle_ < 0)
        throw_system_error("write");
}

OutputFile::~OutputFile() {
    close(handle_);
}

void OutputFile::append(ByteView contents) const {
    write_all(handle_, contents);
}

void OutputFile::write_at(std::size_t offset, ByteView contents) const {
    if (lseek(handle_, static_cast<off_t>(offset), SEEK_SET) < 0)
        throw_system_error("write");
    write_all(handle_, contents);
}

Bytes OutputFile::read_at(std::size_t offset, std::size_t count) const {
    Bytes contents(count);
    const ssize_t got = pread(handle_, contents.data(), count, static_cast<off_t>(offset));
    if (got < 0)
        throw_system_error("read");
    if (got != std::ssize(contents))
        throw Error("changed by another program");
    return contents;
}

void OutputFile::cut_to(std::size_t size) const {
    if (ftruncate(handle_, static_cast<off_t>(size)) != 0)
        throw_system_error("write");
}

} // namespace acolyte::media
