// The panel beside the picture that shows the disk in a drive. From the top it has buttons for the
// drive, the catalogue, a pane of details or a sector's bytes, a map of the sectors, and a line of
// news. This class arranges and connects those parts, and `DiskEditor` makes every change.
#pragma once

#include "desktop/dialogs/unsaved_disks.hpp"
#include "desktop/panels/disk/catalogue_table.hpp"
#include "desktop/panels/disk/detail_pane.hpp"
#include "desktop/panels/disk/drive_bar.hpp"
#include "desktop/panels/disk/file_actions.hpp"
#include "desktop/panels/disk/sector_editor.hpp"
#include "desktop/panels/panel_keyboard.hpp"

namespace acolyte::desktop {

class DiskPanel {
public:
    /// The width that the panel would like, in pixels at a scale of 1. It works from 400 up.
    static constexpr int width = 690;

    DiskPanel(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    bool open = false;

    /// Opens the panel on drive 0 or 1.
    void show_drive(std::size_t drive);
    /// Opens the panel and gives it the keyboard, until Escape, a click elsewhere or a restart.
    void take_keyboard();
    void give_keyboard_back() { keyboard_.give_back(); }
    bool has_keyboard() const { return open && keyboard_.taken(); }
    void draw(const Area& area);
    bool covers(ImVec2 point) const { return open && area_.contains(point); }
    /// Returns true while typed keys belong to the panel, and not to the Spectrum.
    bool editing() const { return has_keyboard() || (open && sector_editor_.editing()); }
    /// Inserts a dropped disk image into the drive, or offers to add any other file to the disk.
    void take_dropped(const media::Path& path);

    bool has_unwritten_edits() const { return sector_editor_.modified(); }
    /// Works like `after_saving_disks`, and also asks about edits to a sector of those disks.
    void after_saving(DriveSet drives, const std::function<void()>& action);

private:
    // These are the stops of the focus ring that are not buttons.
    static constexpr const char* files_stop = "Files";
    static constexpr const char* pane_stop = "Pane";
    static constexpr const char* map_stop = "Map";

    /// Closes the sector editor and calls `action`. If the sector has been edited, it first asks.
    void after_closing_sector(const std::function<void()>& action);
    DriveBar drive_bar();
    void follow_disk();

    void draw_title();
    void draw_disk();
    void draw_catalogue(float height);
    void draw_file_buttons();
    void draw_pane_buttons();
    void draw_pane(float height);
    void draw_map(float room);
    /// Returns the bottom line and its colour.
    std::pair<std::string, ImU32> news() const;

    void run_current_file();
    void write_sector();

    session::Session& session_;
    Prompter& prompter_;
    std::size_t drive_ = 0;
    Area area_; ///< Where the panel was last drawn.
    PanelKeyboard keyboard_;
    u64 machine_number_ = 0; ///< The machine that was running when the panel took the keyboard.
    FocusRing ring_{files_stop};
    DiskContents contents_;
    DiskEditor editor_{session_, prompter_};
    FileActions file_actions_{editor_};
    AddDialog add_dialog_{editor_};
    ExportMenu export_menu_{editor_};
    CatalogueTable table_{contents_};
    DetailPane pane_{session_, contents_};
    SectorEditor sector_editor_{contents_}; ///< While it is open, it replaces the pane.
    filesystem::Place map_cursor_{0, 1};    ///< The sector that Enter opens in the map.
    std::string confirmation_; ///< It shows until a file is picked or the disk changes.
};

} // namespace acolyte::desktop
