// The disk panel's table of files. Several can be selected, and one is the current file, which the
// panel shows and runs.
#pragma once

#include "desktop/panels/disk/disk_contents.hpp"
#include "desktop/widgets/list_selection.hpp"

namespace acolyte::desktop {

class CatalogueTable {
public:
    /// What the user has done in the table. A double click or Enter opens the current file.
    enum class Event { none, selected, opened };

    explicit CatalogueTable(const DiskContents& contents) : contents_(contents) {}

    /// Returns the current file, or null if no file is listed.
    const filesystem::File* current() const;
    std::vector<filesystem::File> selected_files() const;
    void pick(std::size_t row, ListSelection::Pick how = ListSelection::Pick::only);
    void clear_selection();
    /// Call this when the catalogue has been read again. The files that are still listed stay
    /// selected, and if there are none then the nearest file is.
    void follow_catalogue();

    Event draw(float height, bool has_keyboard);

private:
    Event follow_keys(float height);
    Event draw_row(std::size_t row, bool has_keyboard);

    const DiskContents& contents_;
    std::vector<filesystem::File> listed_; ///< The files that the selection's rows stand for.
    ListSelection selection_;
    bool scroll_to_cursor_ = false;
};

} // namespace acolyte::desktop
