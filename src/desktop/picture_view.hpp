#pragma once

#include "acolyte/spectrum/picture.hpp"

#include <imgui.h>
#include <optional>

namespace acolyte::desktop {

/// The Spectrum's picture, scaled by a whole number so that every pixel is the same size.
class PictureView {
public:
    PictureView();
    PictureView(const PictureView&) = delete;
    PictureView& operator=(const PictureView&) = delete;
    ~PictureView();

    /// Centred between the corners `from` and `to`.
    void draw(const spectrum::Picture& picture, ImVec2 from, ImVec2 to, ImDrawList& paint);

private:
    void upload(const spectrum::Picture& picture);

    unsigned texture_ = 0;
    std::optional<spectrum::Picture> uploaded_;
};

} // namespace acolyte::desktop
