// The top of the disk panel: the buttons for a drive and its whole disk, and any warnings about it.
#pragma once

#include "desktop/panels/disk/add_dialog.hpp"
#include "desktop/panels/disk/disk_contents.hpp"
#include "desktop/panels/disk/export_menu.hpp"

namespace acolyte::desktop {

/// A bar keeps nothing between frames: fill one in and call its functions.
struct DriveBar {
    using Action = std::function<void()>;

    DiskEditor& editor;
    const DiskContents& contents;
    AddDialog& add_dialog;
    ExportMenu& export_menu;
    std::size_t drive;
    /// Calls an action that takes the disk out, once that would drop no work. It is kept for later.
    std::function<void(const Action&)> after_saving;

    void draw_buttons(FocusRing& ring) const;
    void draw_warnings(FocusRing& ring) const;
    void ask_to_restore(int version) const;

private:
    void ask_for_blank_disk() const;
    void ask_for_files_to_add() const;
};

} // namespace acolyte::desktop
