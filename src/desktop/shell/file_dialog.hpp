// A modal dialog in which the user chooses a file, with the mouse or by typing its path.
#pragma once

#include "desktop/shell/folder_listing.hpp"

#include <string>
#include <utility>

namespace acolyte::desktop {

class FileDialog {
public:
    struct Request {
        std::string title;
        FileChosen chosen;
        FileFilter filter = FileFilter::openable;
        /// The name to offer for a file that is to be written. It is empty for a file to read.
        std::string suggested_name{};
    };

    /// Sets the folder to show. Otherwise the dialog opens where the user last left it.
    void start_in(media::Path folder) { folder_ = std::move(folder); }
    /// The dialog appears at the next `draw`.
    void open(Request request);
    /// Opens the dialog again as it was when it closed.
    void reopen() { opening_ = true; }
    bool opening() const { return opening_; }
    void draw();

private:
    bool writing() const { return !request_.suggested_name.empty(); }
    void enter(const media::Path& folder);
    /// Enters a folder or a zip with several files. Any other path is the dialog's answer.
    void choose(const media::Path& path);
    void close_with(const media::Path& path) const;
    void draw_entries();

    Request request_;
    bool opening_ = false;
    bool show_all_ = false;
    media::Path folder_;
    FolderListing listing_;
    std::string typed_name_;
};

} // namespace acolyte::desktop
