#pragma once

#include "acolyte/spectrum/picture.hpp"

#include <optional>

namespace acolyte::spectrum {

/// Keeps some pixels up to date with one picture after another. It works out only the lines that
/// differ from the last picture's.
class Renderer {
public:
    /// `pixels` must be as the last call left them. False if they stay so.
    bool render(const Picture& picture, Picture::Pixels& pixels);

private:
    std::optional<Picture> shown_;
};

} // namespace acolyte::spectrum
