#include "desktop/panels/disk/file_preview.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/export_file.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>

namespace acolyte::desktop {

std::vector<std::string> readable_lines(const filesystem::File& file, const Bytes& contents) {
    const auto is_text = [](u8 code) {
        return code == '\r' || code == '\n' || (code >= ' ' && code < 0x80);
    };
    std::string whole;
    if (file.type == filesystem::FileType::basic)
        whole = text_of(media::export_file(file, contents, media::Form::text));
    else if (std::ranges::all_of(contents, is_text))
        whole = decode_text(contents);
    if (whole.empty())
        return {};
    std::vector<std::string> lines;
    for (const std::string_view line : split(whole, '\n'))
        lines.push_back(printable(line));
    return lines;
}

void FilePreview::load(const filesystem::Volume& volume, const filesystem::File& file) {
    contents_ = salvage_contents(volume, file);
    lines_ = readable_lines(file, contents_);
    picture_ = media::picture_in(file, contents_);
}

void FilePreview::draw(bool as_hex) {
    if (contents_.empty()) {
        coloured_text(colour::dim, "The file is empty.");
    } else if (picture_ && !as_hex) {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const ImVec2 size = ImGui::GetContentRegionAvail();
        picture_view_.draw(*picture_, {corner, {corner.x + size.x, corner.y + size.y}},
                           *ImGui::GetWindowDrawList(),
                           {.fit_window = true, .border = PictureStyle::Border::none});
    } else if (!lines_.empty() && !as_hex) {
        for_each_visible_row(lines_.size(), [&](std::size_t row) { text(lines_[row]); });
    } else {
        const std::size_t size = hex_row_size_that_fits();
        for_each_visible_row((contents_.size() + size - 1) / size, [&](std::size_t row) {
            text(hex_dump_row(contents_, row * size, size));
        });
    }
}

} // namespace acolyte::desktop
