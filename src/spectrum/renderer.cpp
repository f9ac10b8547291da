#include "acolyte/spectrum/renderer.hpp"

#include <cstring>

namespace acolyte::spectrum {

bool Renderer::render(const Picture& picture, Picture::Pixels& pixels) {
    if (!shown_ || shown_->flash_inverted != picture.flash_inverted) {
        (shown_ = picture)->render(pixels);
        return true;
    }
    if (*shown_ == picture)
        return false;
    for (u32 line = 0; line < Picture::height; ++line) {
        const auto differs = [at = line * Picture::columns](const Bytes& one, const Bytes& other) {
            return std::memcmp(&one[at], &other[at], Picture::columns) != 0;
        };
        if (differs(picture.bitmap, shown_->bitmap) ||
            differs(picture.attributes, shown_->attributes))
            picture.render_line(line, pixels);
    }
    *shown_ = picture;
    return true;
}

} // namespace acolyte::spectrum
