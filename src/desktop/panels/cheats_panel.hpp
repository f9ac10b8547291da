// Lists the cheats of a POK file, each with a box that switches it on. It is a popup, so the game
// waits while it is open and the arrows and Enter work it.
#pragma once

#include "desktop/dialogs/prompter.hpp"
#include "session/cheats.hpp"

#include <optional>

namespace acolyte::desktop {

class CheatsPanel {
public:
    CheatsPanel(session::Session& session, Prompter& prompter)
        : session_(session), prompter_(prompter) {}

    static bool is_cheat_file(const media::Path& path);

    /// Opens the panel. If `game` has a POK file of the same name beside it, that is loaded.
    void show(const media::Path& game);
    /// Loads a POK file and opens the panel. A bad file is an Error, and the old cheats stay.
    void load(const media::Path& path);
    void draw();

private:
    void draw_cheat(std::size_t index);

    session::Session& session_;
    Prompter& prompter_;
    std::optional<session::Cheats> cheats_;
    std::vector<u8> values_;    ///< The value in the box of each cheat that asks for one.
    media::Path searched_game_; ///< The game whose POK file was last looked for.
    bool opening_ = false;
};

} // namespace acolyte::desktop
