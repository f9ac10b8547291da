#include "host/user_files.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/file_kind.hpp"
#include "host/folders.hpp"

#include <algorithm>

namespace acolyte::media {
namespace {

/// Pictures, sounds and text are what scripts write again and again, so they are not kept. Anything
/// else may be a disk in a form that Acolyte does not know.
bool is_kept_kind(const Path& path) {
    if (format_named_by(path) || has_extension(path.string(), ".rec"))
        return true;
    const Bytes start = read_start_of_file(path, 64 * kib);
    const bool is_text = std::ranges::all_of(start, [](u8 byte) {
        return byte >= ' ' || byte == '\n' || byte == '\r' || byte == '\t' || byte == '\f';
    });
    return !is_text && !text_of(start).starts_with("\x89PNG") &&
           !text_of(start).starts_with("RIFF");
}

/// The name is tested first, because a printer's file is opened again for each line.
bool is_medium(const Path& path) {
    if (!has_contents(path) || (!format_named_by(path) && !has_extension(path.string(), ".zip")))
        return false;
    const Bytes bytes = read_file(path, file_limit);
    return is_gzip(bytes) || is_zip(bytes) || looks_like_disk(bytes) ||
           bytes.size() == filesystem::volume_size || identify(bytes, {}) != Format::disk;
}

} // namespace

UserFiles::Hold UserFiles::hold(OpenFile file) {
    std::erase_if(holds_, [](const auto& hold) { return hold.expired(); });
    Hold hold = std::make_shared<const OpenFile>(std::move(file));
    holds_.push_back(hold);
    return hold;
}

void UserFiles::refuse_if_open(const Path& path, FileOwner writer) const {
    // Any number of outputs may go to a terminal or to /dev/null.
    if (std::error_code ignored; is_other(status(path, ignored)))
        return;
    std::vector<OpenFile> files = list_open_files ? list_open_files() : std::vector<OpenFile>();
    for (const auto& hold : holds_)
        if (const Hold file = hold.lock())
            files.push_back(*file);
    for (const OpenFile& file : files)
        if ((writer == FileOwner::nobody || writer != file.owner) &&
            is_same_file(path, host_file_of(file.path)))
            throw Error("will not be overwritten: it is " + file.description);
}

std::optional<KeptVersion> UserFiles::keep_version(const Path& path) const {
    if (!keeps_versions || !has_contents(path) || !is_kept_kind(path))
        return std::nullopt;
    return versions_.keep(path, read_file(path, file_limit), notify_);
}

void UserFiles::prepare_to_replace(const Path& path, FileOwner writer) const {
    refuse_if_open(path, writer);
    if (std::error_code ignored; is_regular_file(path, ignored) && !is_writable(path))
        throw Error("cannot write: the file is read-only");
    if (before_change)
        before_change(path);
    try {
        keep_version(path);
    } catch (const Error& error) {
        if (notify_)
            notify_(path.string() + ": its earlier version could not be kept: " + error.what());
    }
}

void UserFiles::write(const Path& path, ByteView contents, FileOwner writer) const {
    prepare_to_replace(path, writer);
    write_file(path, contents);
}

void UserFiles::compress(const Path& path, std::size_t limit) {
    write_file(path, gzip(read_file(path, limit)));
}

std::unique_ptr<OutputFile> UserFiles::open(const Path& path, OutputFile::Mode mode,
                                            FileOwner writer) const {
    if (mode == OutputFile::Mode::append) {
        refuse_if_open(path, writer);
        if (is_medium(path))
            throw Error("will not be added to: it is a disk, a tape or a snapshot");
    } else {
        prepare_to_replace(path, writer);
    }
    return std::unique_ptr<OutputFile>(new OutputFile(path, mode));
}

} // namespace acolyte::media
