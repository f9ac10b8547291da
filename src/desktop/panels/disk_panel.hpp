// The panel beside the picture that shows the disk in a drive. From the top it has buttons for the
// drive, the catalogue, the selected file or sector or the kept versions, and a map of the sectors.
// This class draws the buttons and makes all changes to the disk; the other parts are classes of
// their own.
#pragma once

#include "acolyte/session/session.hpp"
#include "desktop/panels/catalogue_table.hpp"
#include "desktop/panels/file_preview.hpp"
#include "desktop/panels/sector_editor.hpp"
#include "desktop/panels/undo_stack.hpp"
#include "desktop/panels/version_table.hpp"
#include "desktop/shell/unsaved_disks.hpp"

#include <array>

namespace acolyte::desktop {

class DiskPanel {
public:
    /// The panel's width, in pixels at a scale of 1.
    static constexpr int width = 690;

    DiskPanel(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    bool open = false;

    /// Opens the panel on drive 0 or 1.
    void show_drive(std::size_t drive);
    /// Opens the panel and gives it the keyboard, until Escape or a click elsewhere.
    void take_keyboard() { open = true; }
    void draw(const Area& area);
    bool covers(ImVec2 point) const { return open && area_.contains(point); }
    /// Returns true while typed keys belong to the sector editor, and not to the Spectrum.
    bool editing() const { return open && sector_editor_.editing(); }
    /// Inserts a dropped disk image into the drive, or adds any other file to the disk.
    void take_dropped(const media::Path& path);

    bool has_unwritten_edits() const { return sector_editor_.modified(); }
    /// Works like `after_saving_disks`, and also asks about edits to a sector of those disks.
    void after_saving(DriveSet drives, const std::function<void()>& action);

private:
    /// Closes the sector editor and calls `action`. If the sector has been edited, it first asks.
    void after_closing_sector(const std::function<void()>& action);
    void follow_disk();
    void preview_selected_file();

    void draw_drive_buttons();
    void draw_undo_button();
    void draw_summary();
    void draw_catalogue();
    void draw_file_buttons();
    void draw_export_menu(const filesystem::File& file);
    void draw_sector_buttons();
    void draw_versions();
    void draw_file_or_sector();
    void draw_map();

    void run_file(const filesystem::File& file);
    void add_file(const media::Path& path);
    // These two change the disk so that Undo can take the change back. They may throw an Error.
    void edit_files(const std::function<void(filesystem::Volume&)>& change);
    void edit_disk(const std::function<void(floppy::Disk&)>& change);

    void write_sector();
    void undo();
    void ask_to_restore(int version);

    session::Session& session_;
    Prompter& prompter_;
    std::size_t drive_ = 0;
    Area area_; ///< Where the panel was last drawn.
    DiskContents contents_;
    CatalogueTable table_{contents_};
    FilePreview preview_;
    SectorEditor sector_editor_{contents_}; ///< While it is open, it replaces the preview.
    bool shows_versions_ = false;           ///< The versions then replace the preview.
    VersionTable versions_;
    std::array<UndoStack, floppy::DriveCable::drive_count> undo_stacks_;
};

} // namespace acolyte::desktop
