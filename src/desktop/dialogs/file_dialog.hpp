// A modal dialog in which the user chooses files or a folder, with the mouse or the keyboard.
// `FileChooser` has its rules, and this class draws it.
#pragma once

#include "desktop/dialogs/file_chooser.hpp"
#include "desktop/dialogs/modal.hpp"
#include "desktop/widgets/focus_ring.hpp"
#include "desktop/widgets/text_box.hpp"

#include <string>
#include <utility>

namespace acolyte::desktop {

class FileDialog {
public:
    struct Request {
        std::string title;
        FilesChosen chosen; ///< It gets at least one path.
        FileChooser::Options options;
    };

    /// Sets the folder to show. Otherwise the dialog opens where the user last left it.
    void start_in(media::Path folder) { chooser_.start_in(std::move(folder)); }
    /// The dialog appears at the next `draw`.
    void open(Request request);
    /// Opens the dialog again, with the name that was chosen last.
    void reopen();
    bool is_open() const { return frame_.is_open(); }
    void draw();

private:
    static constexpr const char* name_stop = "Name";

    void follow_keys();
    void draw_places();
    void draw_entries();
    void draw_entry(std::size_t row);
    void draw_name();
    void draw_buttons();
    /// Shows the chooser's name in the box, after something other than typing has changed it.
    void offer_name();
    void follow_selection();
    void finish(std::vector<media::Path> paths);

    Request request_;
    FormFrame frame_;
    FileChooser chooser_;
    FocusRing ring_{name_stop};
    TextBox name_box_;
    std::vector<media::Path> chosen_;
    std::size_t rows_in_view_ = 1;
    float buttons_height_ = 0; ///< The height of all that was below the list in the last frame.
    bool scroll_to_cursor_ = false;
    /// The row of the last click in this folder. Only a second click on it is a double click.
    std::optional<std::size_t> clicked_row_;
    bool double_clicked_ = false;
};

} // namespace acolyte::desktop
