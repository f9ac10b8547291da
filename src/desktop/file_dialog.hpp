#pragma once

#include "acolyte/media/host.hpp"

#include <functional>

namespace acolyte::desktop {

/// Chooses a file to read, by mouse or by typing its path.
class FileDialog {
public:
    using Chosen = std::function<void(const media::Path&)>;

    void open(std::string title, Chosen chosen);
    void draw();

private:
    struct Item {
        bool is_file;
        std::string name;
    };

    void enter(const media::Path& folder);
    /// A folder is entered; a file closes the dialog.
    void choose(const media::Path& path);
    void draw_items();

    std::string title_;
    Chosen chosen_;
    bool opening_ = false;
    bool show_all_ = false;
    media::Path folder_;
    std::vector<Item> items_;
    std::string problem_;
    std::string typed_;
};

} // namespace acolyte::desktop
