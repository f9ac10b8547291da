// The part of the disk panel below the catalogue. It shows the current file, the disk's faults, its
// kept versions or the details of what was done last, and has the buttons that choose among them.
#pragma once

#include "desktop/panels/disk/disk_contents.hpp"
#include "desktop/panels/disk/file_preview.hpp"
#include "desktop/panels/disk/version_table.hpp"
#include "desktop/widgets/focus_ring.hpp"

namespace acolyte::session {
class Session;
} // namespace acolyte::session

namespace acolyte::desktop {

class DetailPane {
public:
    DetailPane(const session::Session& session, const DiskContents& contents)
        : session_(session), contents_(contents) {}

    /// Reads the file that is to be shown, which is null if no file is listed.
    void load(const filesystem::File* file);
    /// Leaves the versions or the details, because the user has picked a file.
    void turn_to_file();
    /// Shows these lines until the user chooses something else. With no lines, it ends that.
    void show_details(std::vector<std::string> lines);

    /// Returns true if Repair is pressed.
    bool draw_buttons(FocusRing& ring);
    /// Fills the current Dear ImGui window. Returns the version that is to be restored, if any.
    std::optional<int> draw(std::size_t drive, bool has_keyboard);

private:
    enum class View { contents, hex, faults, versions };

    void draw_file();
    void draw_faults() const;

    const session::Session& session_;
    const DiskContents& contents_;
    View view_ = View::contents;
    bool has_file_ = false;
    std::string damage_; ///< Why the file cannot be read, or nothing.
    FilePreview preview_;
    VersionTable versions_;
    std::vector<std::string> details_; ///< While there are any, they replace the view.
    bool scroll_to_top_ = false;
};

} // namespace acolyte::desktop
