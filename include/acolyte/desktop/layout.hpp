// How the debugger's panels are arranged. It is remembered in a TOML file, with a version.
#pragma once

#include "acolyte/media/host.hpp"

#include <string>

namespace acolyte::desktop {

struct Layout {
    // The window, in pixels at a scale of 1.
    int width = 1280;
    int height = 720;
    // The dividers, as fractions of the width or the height.
    double rows = 0.53;
    double after_screen = 0.29;
    double after_code = 0.745;
    double between_tabs = 0.575;
    std::string left_tab = "Command codes";
    std::string right_tab = "Drives";

    bool operator==(const Layout&) const = default;
};

media::Path layout_file();

/// A missing file or key gives the default. Damage, or a later version, is an Error that names it.
Layout read_layout(const media::Path& path);
void write_layout(const media::Path& path, const Layout& layout);

} // namespace acolyte::desktop
