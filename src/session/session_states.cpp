// Saved states and snapshots, and the other files that a session writes.
#include "acolyte/core/error.hpp"
#include "acolyte/session/session.hpp"

namespace acolyte::session {
namespace {

void refuse_if_disk(const Path& path, const Session& session) {
    for (std::size_t drive = 0; drive < floppy::Wd1772::drive_count; ++drive) {
        const Path* disk = session.disk_path(drive);
        std::error_code ignored;
        if (disk != nullptr && equivalent(path, media::host_file_of(*disk), ignored) &&
            !is_saved_state(read_named_file(*disk).bytes))
            throw Error("will not be overwritten: it is the disk in a drive");
    }
}

} // namespace

void Session::save_state(const Path& path) const {
    if (const auto format = media::format_named_by(path); format && is_snapshot(*format)) {
        const Bytes file =
            naming(path.string(), [&] { return encode_snapshot(machine(), *format); });
        return write_output(path, path.extension() == ".gz" ? media::gzip(file) : file);
    }
    write_state(path, present_ ? SavedState{machine()} : state_);
}

void Session::write_state(const Path& path, SavedState state) const {
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        state.disk_file_checksums[drive] = slots_[drive].file ? slots_[drive].file->checksum() : 0;
    write_output(path, encode_state(std::move(state)));
}

void Session::write_output(const Path& path, ByteView contents) const {
    naming(path.string(), [&] {
        refuse_if_disk(path, *this);
        media::write_file(path, contents);
    });
}

void Session::write_disk(const Path& path, const floppy::Disk& disk) {
    naming(path.string(), [&] {
        refuse_if_disk(path, *this);
        before_writing_to(path);
        media::write_disk_image(path, disk);
    });
}

void Session::append_output(const Path& path, ByteView contents) const {
    if (!contents.empty())
        naming(path.string(), [&] {
            refuse_if_disk(path, *this);
            media::append_to_file(path, contents);
        });
}

void Session::load_state(const Path& path) {
    if (replay::is_recording(path))
        return play(path);
    const Bytes contents = read_named_file(path).bytes;
    const media::Format format = media::identify(contents, path);
    if (!is_saved_state(contents) && (is_snapshot(format) || format == media::Format::rzx))
        open(path);
    else
        resume(path, contents);
}

void Session::resume(const Path& path, ByteView contents) {
    SavedState loaded = naming(path.string(), [&] { return decode_state(contents); });
    save_disks();
    replace_machine(std::move(loaded));
    firmware_ = media::firmware_in(machine(), "from the saved state");
    snapshots_.clear();
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        Slot& slot = slots_[drive];
        const floppy::Disk* disk = machine().disk(drive);
        slot.rescue_file.reset();
        if (disk == nullptr)
            slot = {};
        else if (slot.file && slot.file->checksum() == state_.disk_file_checksums[drive])
            slot.disk.reset(); // The state may hold changes that the file has not had yet.
        else
            slot = {*disk, std::nullopt, path, std::nullopt};
    }
}

} // namespace acolyte::session
