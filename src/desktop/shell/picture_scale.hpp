// Works out how large the Spectrum's picture is shown.
#pragma once

#include "acolyte/desktop/preferences.hpp"
#include "acolyte/spectrum/picture.hpp"

#include <algorithm>
#include <cmath>

namespace acolyte::desktop {

/// Returns how many of the Spectrum's pixels of border may be shown on each side.
constexpr float border_pixels(PictureStyle::Border border) {
    using enum PictureStyle::Border;
    return border == full ? spectrum::Picture::border_lines : border == small ? 16 : 0;
}

/// Returns how many of the screen's pixels each of the Spectrum's takes, in an area of this size.
inline float picture_scale(float width, float height, const PictureStyle& style) {
    const auto fit_with_border = [&](float border) {
        return std::min(width / (spectrum::paper_columns * 8 + 2 * border),
                        height / (spectrum::paper_lines + 2 * border));
    };
    const float border = border_pixels(style.border);
    if (style.fit_window)
        return fit_with_border(border);
    // A full border is cut down as far as a small one, if that allows a larger scale. A picture
    // that still does not fit has to shrink.
    const float fit = fit_with_border(std::min(border, border_pixels(PictureStyle::Border::small)));
    return fit < 1 ? fit : std::floor(fit);
}

} // namespace acolyte::desktop
