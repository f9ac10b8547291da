// A modal dialog that lists the files which are about to be added to a disk, so that the user can
// set the name, the address and the autostart of each.
#pragma once

#include "desktop/dialogs/modal.hpp"
#include "desktop/panels/disk/files_to_add.hpp"
#include "desktop/widgets/focus_ring.hpp"
#include "desktop/widgets/text_box.hpp"

#include <deque>

namespace acolyte::desktop {

class AddDialog {
public:
    explicit AddDialog(DiskEditor& editor) : editor_(editor) {}

    /// Opens the dialog, or adds to its list if it is open, because files that are dropped together
    /// arrive one by one. Throws an Error if there is nothing that could be added.
    void open(std::size_t drive, const std::vector<media::Path>& paths);
    void draw();

private:
    struct Boxes {
        TextBox name;
        TextBox address;
        TextBox autostart;
    };

    // These return true if Enter is pressed in a box.
    bool draw_files();
    bool draw_box(const char* column, std::size_t row, TextBox& box, std::string& value);
    void add_files();

    DiskEditor& editor_;
    SeenDisk seen_;
    FilesToAdd files_;
    std::deque<Boxes> boxes_; ///< A box must stay at its address, by which Dear ImGui knows it.
    FormFrame frame_;
    FocusRing ring_{"Name 1"};
    std::string problem_;
    float list_height_ = 0; ///< The height that the list needed in the last frame.
};

} // namespace acolyte::desktop
