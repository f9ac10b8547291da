// How the debugger's panels are arranged. It is remembered in a TOML file, with a version.
#pragma once

#include "acolyte/media/host.hpp"

#include <string>
#include <vector>

namespace acolyte::desktop {

struct Layout {
    // The window's size, in pixels at a scale of 1.
    int width = 1280;
    int height = 720;
    // The places of the dividers, as fractions of the whole width or height.
    double rows = 0.53; ///< Between the upper and the lower row of panels.
    double after_screen = 0.29;
    double after_code = 0.745;
    double between_tabs = 0.575;
    // The title of the front tab in each of the two groups.
    std::string left_tab = "Command codes";
    std::string right_tab = "Drives";
    std::vector<std::string> watches{}; ///< The expressions of the Watch panel.

    bool operator==(const Layout&) const = default;
};

/// Returns the path of debugger.toml in the user's configuration folder.
media::Path layout_file();

/// A missing file or key gives the default. A damaged file, or one of a later version, is an Error.
Layout read_layout(const media::Path& path);
void write_layout(const media::Path& path, const Layout& layout);

} // namespace acolyte::desktop
