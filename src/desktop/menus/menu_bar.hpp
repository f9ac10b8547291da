// The menu bar, and the use of menus and other popups from the keyboard.
#pragma once

#include "desktop/menus/menus.hpp"

#include <optional>

namespace acolyte::desktop {

class MenuBar {
public:
    explicit MenuBar(MenuContext& context) : context_(context) {}

    /// Opens the first menu at the next `draw`, with its first item selected.
    void open_by_keyboard() { opening_ = 0; }
    bool opening() const { return opening_.has_value(); }
    void draw();

private:
    MenuContext& context_;
    std::optional<std::size_t> opening_; ///< The number of the menu to open.
};

/// Returns true while a menu or another popup is open and no modal dialog is.
bool menu_is_open();
/// Closes the menus if Escape has been pressed. Call it before they are drawn.
void close_menus_on_escape();

} // namespace acolyte::desktop
