#include "desktop/input/file_drops.hpp"

namespace acolyte::desktop {

void FileDrops::begin_group() {
    files_in_group_ = 0;
    panels_.firmware.clear_report();
}

void FileDrops::take(const media::Path& path, ImVec2 pointer) {
    const media::InspectedFile file(path);
    const bool on_disk_panel = panels_.disks.covers(pointer);
    // A system file that is dropped on the disk panel is meant for the disk, and is not imported.
    if (on_disk_panel ? file.is_only_roms() : file.is_only_firmware())
        return panels_.firmware.import(file);
    if (on_disk_panel)
        return panels_.disks.take_dropped(path);
    prompter_.attempt_after_disk_work([&] {
        const std::size_t position = files_in_group_++;
        if (position == 0)
            return actions_.open(file);
        panels_.firmware.import_quietly(file);
        if (position == 1)
            actions_.change_disks(only_drive(1), [this, path] { session_.insert(1, path); });
    });
}

} // namespace acolyte::desktop
