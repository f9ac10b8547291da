// The panel that shows which firmware is found and in use, imports more, and chooses between the
// free and the original. Only its Restart button ends the program that is running.
#pragma once

#include "acolyte/desktop/preferences.hpp"
#include "desktop/dialogs/prompter.hpp"
#include "desktop/panels/panel_keyboard.hpp"
#include "desktop/widgets/focus_ring.hpp"
#include "firmware/firmware_import.hpp"

#include <chrono>

namespace acolyte::desktop {

class FirmwarePanel {
public:
    FirmwarePanel(session::Session& session, Preferences& preferences, Prompter& prompter)
        : session_(session), preferences_(preferences), prompter_(prompter) {}

    bool open = false;

    /// Opens the panel and gives it the keyboard, until it is closed or there is a click elsewhere.
    void take_keyboard();
    void give_keyboard_back() { keyboard_.give_back(); }
    bool has_keyboard() const { return open && keyboard_.taken(); }

    /// Imports a file, a zip or a folder, and opens the panel to report the result. The search of a
    /// large folder goes on during the next calls of `draw`.
    void import(const media::InspectedFile& file);
    /// Opens the panel and adds to its report. Reports add up until they are cleared, because files
    /// that are dropped together arrive one by one.
    void show_report(const media::FirmwareImport& report);
    void clear_report() { report_ = {}; }

    /// Imports any new firmware in a file that is about to be run. It announces that, and does not
    /// open the panel.
    void import_quietly(const media::InspectedFile& file);
    void announce(const std::vector<media::ImportedFirmware>& imported);

    /// Centres the panel in `area`, or in the window if that is too narrow. Call this in every
    /// frame, also while the panel is closed.
    void draw(Area area);

private:
    /// The firmware that a restart would use.
    struct Forecast {
        std::optional<media::Firmware> firmware;
        std::string problem; ///< Why a restart would fail, if `firmware` is empty.
        double made_at = 0;  ///< Dear ImGui's time, in seconds.
    };

    /// Goes on with the search of a folder, if there is one, for about this long.
    void continue_search(std::chrono::milliseconds duration);
    void finish_import(const media::FirmwareImport& result);
    const Forecast& forecast();
    void choose_basic(media::Preference preference);
    void choose_dos(media::Preference preference);
    void set_request(const media::MachineRequest& request);

    void follow_keys();
    void draw_choices();
    void draw_search();
    void draw_report() const;
    void draw_forecast();
    void draw_found() const;
    void draw_buttons();

    session::Session& session_;
    Preferences& preferences_;
    Prompter& prompter_;
    media::FirmwareImporter importer_;
    media::FirmwareImport report_;
    std::optional<Forecast> forecast_;
    PanelKeyboard keyboard_;
    FocusRing ring_{"Import…"};
    bool scroll_to_report_ = false;
    ImVec2 last_area_end_; ///< The bottom right corner of the last area given to `draw`.
};

} // namespace acolyte::desktop
