// Draws the Spectrum's picture, so that all its pixels look the same size at any scale.
#pragma once

#include "acolyte/desktop/preferences.hpp"
#include "acolyte/spectrum/renderer.hpp"
#include "desktop/widgets/area.hpp"

#include <imgui.h>
#include <memory>

namespace acolyte::desktop {

/// A view owns an OpenGL texture, so it must not outlive the `Window`.
class PictureView {
public:
    PictureView();
    PictureView(const PictureView&) = delete;
    PictureView& operator=(const PictureView&) = delete;
    ~PictureView();

    /// Centres the picture in `area`. Returns the place of the whole picture, including any of its
    /// border that is cut off.
    Area draw(const spectrum::Picture& picture, const Area& area, ImDrawList& paint,
              const PictureStyle& style = {});

private:
    /// How the texture is made from the picture.
    struct TextureForm {
        // Each of the picture's pixels is repeated this many times.
        std::size_t across = 0;
        std::size_t down = 0;
        bool scanlines = false;
        bool smooth = false; ///< OpenGL blends neighbouring pixels of the texture.

        bool operator==(const TextureForm&) const = default;
    };

    static TextureForm form_for(float scale, bool scanlines);
    void upload_texture();

    unsigned texture_ = 0;
    TextureForm form_;
    spectrum::Renderer renderer_;
    std::unique_ptr<spectrum::Picture::Pixels> pixels_ =
        std::make_unique<spectrum::Picture::Pixels>();
};

} // namespace acolyte::desktop
