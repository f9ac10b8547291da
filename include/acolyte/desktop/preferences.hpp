// What the user has chosen in the menus. It is remembered in a TOML file, with a version.
#pragma once

#include "acolyte/session/session.hpp"
#include "acolyte/sound/synthesiser.hpp"

namespace acolyte::desktop {

struct Preferences {
    spectrum::Model model = spectrum::Model::zx128k;
    std::optional<mgt::Interface> interface {}; ///< If empty, it is chosen to suit the disk.
    std::optional<spectrum::Timing> timing{};
    std::optional<spectrum::JoystickInterface> joystick{};
    bool issue2_keyboard = false;
    sound::Stereo stereo = sound::Stereo::mono;
    bool fast_media = true; ///< The machine runs flat out while a drive or a tape works.
    bool joystick_on_keys = false;
    bool full_screen = false;
    bool show_hint = true;             ///< The newcomer's hint has not been dismissed yet.
    std::vector<media::Path> recent{}; ///< The files that were opened, the latest first.
    /// `original` is applied as `original_if_usable`, so that a missing ROM is not an Error.
    media::Preference basic = media::Preference::automatic;
    media::Preference dos = media::Preference::automatic;
    bool keep_versions = true;

    /// Fills in the options that the command line has left open.
    void apply_to(session::Options& options) const;
    /// Puts a file first in `recent`, which keeps the last ten.
    void add_recent(const media::Path& path);
    bool operator==(const Preferences&) const = default;
};

/// Returns the path of settings.toml in the user's configuration folder.
media::Path preferences_file();

/// A missing file or key gives the default. A damaged file, or one of a later version, is an Error.
Preferences read_preferences(const media::Path& path);
void write_preferences(const media::Path& path, const Preferences& preferences);

} // namespace acolyte::desktop
