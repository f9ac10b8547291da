#include "acolyte/media/png.hpp"

#include "acolyte/core/error.hpp"

#include <memory>
#include <png.h>

namespace acolyte::media {

Bytes encode_png(const spectrum::Picture& picture) {
    const auto pixels = std::make_unique<spectrum::Picture::Pixels>();
    picture.render(*pixels);
    Bytes rgb;
    for (const u8 colour : *pixels)
        append(rgb, spectrum::rgb_of(colour));

    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = spectrum::Picture::width;
    image.height = spectrum::Picture::height;
    image.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    Bytes file(size);
    if (png_image_write_to_memory(&image, file.data(), &size, 0, rgb.data(), 0, nullptr) == 0)
        throw Error(std::string("cannot make a PNG: ") + image.message);
    file.resize(size);
    return file;
}

} // namespace acolyte::media
