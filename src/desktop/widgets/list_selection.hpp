// Which rows of a list are selected, and the cursor among them. Clicks and keys change it in the
// usual way: Ctrl adds or removes one row, and Shift selects a range.
#pragma once

#include <optional>
#include <set>

namespace acolyte::desktop {

class ListSelection {
public:
    enum class Pick { only, toggle, range };

    const std::set<std::size_t>& rows() const { return rows_; }
    bool contains(std::size_t row) const { return rows_.contains(row); }
    /// Returns the row that was picked or moved to last. It need not be selected.
    std::optional<std::size_t> cursor() const { return cursor_; }

    void pick(std::size_t row, Pick how = Pick::only);
    void clear() { *this = {}; }

    /// Returns what a click means with the modifier keys that are down now.
    static Pick pick_by_modifiers();
    /// Follows the up and down arrows and the Page keys in a list of `count` rows, of which `page`
    /// are in view. If `several` may be selected, Shift extends the selection, and Ctrl moves only
    /// the cursor. Returns true if a key was pressed.
    bool follow_arrow_keys(std::size_t count, std::size_t page, bool several);
    /// Follows Home, End, Space and Ctrl+A, for a list that has no text box to give them to.
    bool follow_other_keys(std::size_t count);

private:
    void move_to(std::size_t row, bool several);

    std::set<std::size_t> rows_;
    std::optional<std::size_t> cursor_;
    std::optional<std::size_t> anchor_; ///< A range runs from here to the cursor.
};

} // namespace acolyte::desktop
