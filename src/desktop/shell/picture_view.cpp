#include "desktop/shell/picture_view.hpp"

#include "desktop/shell/picture_scale.hpp"

#include <SDL_opengl.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace acolyte::desktop {

using spectrum::Picture;

namespace {

using Rgba = std::array<u8, 4>;

std::array<Rgba, 16> palette_at(int percent) {
    std::array<Rgba, 16> palette{};
    const auto dimmed = [percent](u8 level) { return static_cast<u8>(level * percent / 100); };
    for (std::size_t colour = 0; colour < palette.size(); ++colour) {
        const auto [red, green, blue] = spectrum::rgb_of(colour);
        palette[colour] = {dimmed(red), dimmed(green), dimmed(blue), 0xFF};
    }
    return palette;
}

} // namespace

PictureView::PictureView() {
    glGenTextures(1, &texture_);
    glBindTexture(GL_TEXTURE_2D, texture_);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

PictureView::~PictureView() {
    glDeleteTextures(1, &texture_);
}

/// At a scale that is not whole, the texture is enlarged first. Blending then touches only the
/// edges of the Spectrum's pixels, so they stay sharp and even.
PictureView::TextureForm PictureView::form_for(float scale, bool scanlines) {
    constexpr std::size_t most_repeats = 4;
    const auto rounded_up = static_cast<std::size_t>(std::ceil(scale));
    const bool whole = scale == std::ceil(scale);
    const std::size_t across = whole ? 1 : std::min(rounded_up, most_repeats);
    // A scanline needs a row of the screen to itself.
    const bool dark_rows = scanlines && scale >= 2;
    return {across, dark_rows ? rounded_up : across, dark_rows, !whole};
}

void PictureView::upload_texture() {
    const std::array<Rgba, 16> lit = palette_at(100);
    const std::array<Rgba, 16> dark = palette_at(60);
    const std::size_t first_dark_row =
        form_.down - (form_.scanlines ? std::max<std::size_t>(form_.down / 3, 1) : 0);
    const std::size_t width = Picture::width * form_.across;
    std::vector<Rgba> texels(width * Picture::height * form_.down);
    Rgba* next = texels.data();
    for (std::size_t line = 0; line < Picture::height; ++line) {
        const std::span colours =
            std::span(*pixels_).subspan(line * Picture::width, Picture::width);
        for (std::size_t row = 0; row < form_.down; ++row) {
            if (row != 0 && row != first_dark_row) {
                next = std::copy_n(next - width, width, next);
                continue;
            }
            for (const u8 colour : colours)
                next = std::fill_n(next, form_.across, (row == 0 ? lit : dark)[colour]);
        }
    }
    glBindTexture(GL_TEXTURE_2D, texture_);
    const GLint filter = form_.smooth ? GL_LINEAR : GL_NEAREST;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, static_cast<GLsizei>(width),
                 static_cast<GLsizei>(Picture::height * form_.down), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels.data());
}

Area PictureView::draw(const Picture& picture, const Area& area, ImDrawList& paint,
                       const PictureStyle& style) {
    if (area.size().x < 1 || area.size().y < 1)
        return area;
    const float density = ImGui::GetIO().DisplayFramebufferScale.x;
    const float screen_scale =
        picture_scale(area.size().x * density, area.size().y * density, style);
    const TextureForm form = form_for(screen_scale, style.scanlines);
    const bool form_changed = std::exchange(form_, form) != form;
    if (renderer_.render(picture, *pixels_) || form_changed)
        upload_texture();

    const float scale = screen_scale / density;
    const ImVec2 size{Picture::width * scale, Picture::height * scale};
    const ImVec2 from{std::floor(area.centre().x - size.x / 2),
                      std::floor(area.centre().y - size.y / 2)};
    const ImVec2 to{from.x + size.x, from.y + size.y};
    const float hidden = (Picture::border_lines - border_pixels(style.border)) * scale;
    paint.PushClipRect({std::max(std::ceil(from.x + hidden), area.from.x),
                        std::max(std::ceil(from.y + hidden), area.from.y)},
                       {std::min(to.x - hidden, area.to.x), std::min(to.y - hidden, area.to.y)},
                       true);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Dear ImGui carries OpenGL's number as a pointer.
    paint.AddImage(reinterpret_cast<ImTextureID>(std::uintptr_t{texture_}), from, to);
    paint.PopClipRect();
    return {from, to};
}

} // namespace acolyte::desktop
