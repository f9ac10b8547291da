// What the user has chosen in the menus. It is remembered in a TOML file, with a version.
#pragma once

#include "acolyte/session/session.hpp"
#include "acolyte/sound/synthesiser.hpp"

namespace acolyte::desktop {

/// How the Spectrum's picture is shown.
struct PictureStyle {
    enum class Border { full, small, none };

    bool fit_window = false; ///< If false, the picture is scaled by a whole number.
    Border border = Border::full;
    bool scanlines = false;

    bool operator==(const PictureStyle&) const = default;
};

/// A rectangle on the desktop, in the window system's units.
struct WindowPlace {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool operator==(const WindowPlace&) const = default;
};

/// SDL's name for the key of each switch, in the order of the bits in `spectrum::joystick`.
using JoystickKeys = std::array<std::string, 5>;

inline JoystickKeys usual_joystick_keys() {
    return {"Right", "Left", "Down", "Up", "Right Ctrl"};
}

constexpr int quick_slot_count = 9;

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
    int volume = 100; ///< This is a percentage.
    bool mute = false;
    PictureStyle picture{};
    JoystickKeys joystick_keys = usual_joystick_keys();
    int quick_slot = 1;
    WindowPlace window{}; ///< Its width is 0 until a window has been closed.
    bool maximised = false;
    // These are the disks and tapes that do not start in the usual way, the latest first.
    std::vector<media::Path> start_as_48k{};
    std::vector<media::Path> start_in_usr0{};

    /// Fills in the options that the command line has left open.
    void apply_to(session::Options& options) const;
    /// Puts a file first in `recent`, which keeps the last ten.
    void add_recent(const media::Path& path);
    /// Returns the remembered mode for a file, or for a zip or folder that holds such a file.
    session::StartMode start_mode_of(const media::Path& path) const;
    /// Returns false if the file is not one that can be remembered, such as a pipe.
    bool remember_start_mode(const media::Path& path, session::StartMode mode);
    bool operator==(const Preferences&) const = default;
};

/// Returns the path of settings.toml in the user's configuration folder.
media::Path preferences_file();

/// A missing file or key gives the default. A damaged file, or one of a later version, is an Error.
Preferences read_preferences(const media::Path& path);
void write_preferences(const media::Path& path, const Preferences& preferences);

} // namespace acolyte::desktop
