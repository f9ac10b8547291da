// The disk panel's view of one file: as a picture, a listing or text if it is one, or else in hex.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "desktop/shell/picture_view.hpp"

#include <optional>
#include <string>
#include <vector>

namespace acolyte::desktop {

/// Returns the listing of a BASIC program or the lines of a text file, and nothing for other files.
std::vector<std::string> readable_lines(const filesystem::File& file, const Bytes& contents);

class FilePreview {
public:
    /// Reads a file, or as much of it as can be read if it is damaged.
    void load(const filesystem::Volume& volume, const filesystem::File& file);

    /// Fills the rest of the current Dear ImGui window.
    void draw(bool as_hex);

private:
    Bytes contents_;
    std::vector<std::string> lines_;
    std::optional<spectrum::Picture> picture_;
    PictureView picture_view_;
};

} // namespace acolyte::desktop
