#include "session/media_loader.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/tape_file.hpp"
#include "host/flux_files.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace acolyte::session {

media::Unpacked read_named_file(const Path& path) {
    return with_error_context(path.string(), [&] { return media::read_unpacked(path); });
}

media::MediaFile read_single_file(const Path& path) {
    media::Unpacked contents = read_named_file(path);
    const media::Format format = media::identify(contents.bytes, path);
    return {path, format, std::move(contents)};
}

std::vector<media::MediaFile> MediaLoader::read(const Path& path, std::size_t free_drives) const {
    std::vector<media::MediaFile> files =
        with_error_context(path.string(), [&] { return media::read_media_files(path); });
    const auto is_disk = [](const media::MediaFile& file) {
        return file.format == media::Format::disk;
    };
    const bool has_disk = std::ranges::any_of(files, is_disk);
    std::vector<media::MediaFile> chosen;
    std::string others;
    for (media::MediaFile& file : files) {
        if (has_disk ? is_disk(file) && chosen.size() < free_drives : chosen.empty())
            chosen.push_back(std::move(file));
        else
            others += (others.empty() ? "" : ", ") + file.path.string();
    }
    if (!others.empty())
        notify_(path.string() + ": also holds " + others);
    return chosen;
}

DiskSlot MediaLoader::load_disk(const Path& path, const media::Unpacked& contents,
                                const std::optional<media::Shape>& shape) {
    DiskSlot slot;
    with_error_context(path.string(), [&] {
        slot.disk = slot.file.emplace(path, contents, shape).image().disk();
    });
    slot.disk->set_write_protected(options_.write_back && !slot.file->writable());
    if (const std::string& remark = slot.file->image().remark; !remark.empty())
        notify_(path.string() + ": " + remark);
    // A recording finds its disk again only in a regular file.
    const std::vector<Path> streams = media::first_streams_in(path);
    origins_.note(*slot.disk, streams.empty() ? path : streams.front());
    return slot;
}

std::shared_ptr<const spectrum::Tape> MediaLoader::load_tape(const media::MediaFile& file) {
    std::vector<std::string> remarks;
    if (!file.contents.remark.empty())
        remarks.push_back(file.contents.remark);
    auto tape = std::make_shared<const spectrum::Tape>(
        decode_tape(file.contents.bytes, file.format, remarks));
    // In the window each notice is a dialog, so these go together.
    if (!remarks.empty())
        notify_(fmt::format("{}: {}", file.path.string(), fmt::join(remarks, "; ")));
    origins_.note(*tape, file.path);
    std::erase_if(tapes_, [](const auto& known) { return known.first.expired(); });
    tapes_.emplace_back(tape, file.path);
    return tape;
}

const Path* MediaLoader::path_of(const spectrum::Tape* tape) const {
    for (const auto& [known, path] : tapes_)
        if (tape != nullptr && known.lock().get() == tape)
            return &path;
    return nullptr;
}

bool MediaLoader::share_image(const DiskSlot& one, const DiskSlot& other) const {
    return options_.write_back && one.file && other.file && one.file->writable() &&
           !one.file->is_flux() && one.file->is_same_image(*other.file);
}

void MediaLoader::refuse_if_same_image(const DiskSlot& slot, const DiskSlot& other,
                                       std::size_t other_drive) const {
    if (share_image(slot, other))
        throw Error(fmt::format("{}: it is in drive {} already, and one image cannot be in both "
                                "drives",
                                slot.file.value().path().string(), other_drive + 1));
}

} // namespace acolyte::session
