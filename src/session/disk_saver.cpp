#include "session/disk_saver.hpp"

#include "acolyte/core/error.hpp"
#include "filesystem/missing_files.hpp"

#include <fmt/core.h>

namespace acolyte::session {
namespace {

/// Calls `write` with an unused path, beside `origin` or else in the user's data folder. Returns
/// the path with which it succeeded, if any.
std::optional<Path> write_new_file(const Path& origin, const Path& name,
                                   const std::function<void(const Path&)>& write) {
    for (const Path& folder :
         {media::host_file_of(origin).parent_path(), media::user_data_folder()}) {
        media::make_folder(folder);
        const Path path = media::free_name_beside(folder / name);
        try {
            write(path);
            return path;
        } catch (const Error&) {
            continue;
        }
    }
    return std::nullopt;
}

} // namespace

void DiskSaver::save(DiskSlot& slot, const floppy::Disk& disk) {
    const Path origin = slot.file ? slot.file->path() : slot.state_file.value();
    try {
        if (!slot.file)
            throw Error("a disk in this saved state has changed");
        save_to_image(slot, disk);
    } catch (const Error& obstacle) {
        // After a step back in time, the earlier rescue has work that this one would lack.
        if (slot.rescue_file && !slot.went_back)
            write_present_(*slot.rescue_file);
        else
            slot.rescue_file = rescue_in_state(origin, obstacle.what());
    }
    slot.went_back = false;
}

void DiskSaver::save_to_image(DiskSlot& slot, const floppy::Disk& disk) {
    media::DiskFile& file = slot.file.value();
    const Path path = file.path();
    // Flux is never rewritten, so for that a new file is no failure.
    const bool is_flux = file.is_flux();
    const media::FolderLock lock = files_.lock(media::host_file_of(path));

    // Going back in time takes files off a disk, though nobody has asked for them to be erased.
    const std::vector<std::string> undone =
        slot.went_back && !is_flux
            ? filesystem::files_missing_from(media::view_of(disk), file.volume())
            : std::vector<std::string>();
    const std::optional<int> version = undone.empty() ? std::nullopt : try_to_keep(path);
    const std::string undoing =
        "the disk has gone back to before the saving of " + filesystem::list_names(undone);

    slot.earlier_checksums.insert(file.checksum());
    const bool would_lose_files = !undone.empty() && !version;
    if (const auto obstacle =
            file.save(disk, files_, would_lose_files ? std::optional(undoing) : std::nullopt)) {
        was_diverted_ = was_diverted_ || !is_flux;
        notify_(fmt::format("{}: {}; the disk is saved as {}", path.string(), *obstacle,
                            file.path().string()));
    } else if (version) {
        notify_(fmt::format("{}: {}; the disk as it was is kept as version {}", path.string(),
                            undoing, *version));
    }
}

std::optional<int> DiskSaver::try_to_keep(const Path& image) const {
    try {
        if (const auto version = files_.keep_version(media::host_file_of(image)))
            return version->number;
    } catch (const Error&) {
        // The caller then leaves the image alone.
    }
    return std::nullopt;
}

Path DiskSaver::rescue_in_state(const Path& origin, const std::string& obstacle) {
    was_diverted_ = true;
    Path name = origin.filename();
    if (name.extension() != ".state")
        name += ".state";
    const std::optional<Path> path = write_new_file(origin, name, write_present_);
    if (!path)
        throw Error(fmt::format("{}: {}; the changes to the disk could not be saved anywhere",
                                origin.string(), obstacle));
    notify_(fmt::format("{}: {}; the file is unchanged, and the disk is kept in {}",
                        origin.string(), obstacle, path->string()));
    return *path;
}

void DiskSaver::rescue(const floppy::Disk& disk, std::size_t drive, const Path& origin) {
    was_diverted_ = true;
    const std::string obstacle =
        fmt::format("the disk in drive {} has changed, and has no image of its own", drive + 1);
    const auto write_image = [&](const Path& path) {
        files_.write(path, media::encode_disk_file(path, disk));
    };
    for (const char* extension : {".mgt", ".dsk"}) {
        const Path name =
            fmt::format("{}-drive{}{}", origin.stem().stem().string(), drive + 1, extension);
        if (const std::optional<Path> path = write_new_file(origin, name, write_image))
            return notify_(fmt::format("{}: {}; it is saved as {}", origin.string(), obstacle,
                                       path->string()));
    }
    rescue_in_state(origin, obstacle);
}

} // namespace acolyte::session
