#include "desktop/panels/disk/version_table.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

namespace acolyte::desktop {

void VersionTable::read_list(const media::UserFiles& files, const media::DiskFile& image) {
    listed_for_ = {image.path(), image.checksum()};
    versions_.clear();
    summaries_.clear();
    selection_.pick(0);
    message_ = files.keeps_versions
                   ? "There are no earlier versions. One is kept whenever the image is saved."
                   : "No versions are being kept. The Options menu turns them on.";
    try {
        versions_ = files.versions().versions_of(image.path());
    } catch (const Error& error) {
        message_ = printable(error.what());
    }
}

std::optional<int> VersionTable::draw(const media::UserFiles& files, const media::DiskFile& image,
                                      bool has_keyboard) {
    if (listed_for_ != std::pair(image.path(), image.checksum()))
        read_list(files, image);
    if (versions_.empty())
        wrapped_text(colour::dim, message_);
    std::optional<int> chosen;
    const float row_height = ImGui::GetFrameHeightWithSpacing();
    if (has_keyboard && selection_.follow_arrow_keys(
                            versions_.size(),
                            static_cast<std::size_t>(ImGui::GetWindowHeight() / row_height), false))
        ImGui::SetScrollY(static_cast<float>(selection_.cursor().value()) * row_height);
    for_each_visible_row(versions_.size(), [&](std::size_t row) {
        const media::KeptVersion& version = versions_[versions_.size() - 1 - row];
        if (!summaries_.contains(version.number))
            summaries_[version.number] =
                summarise(files.versions(), version, image.path(), &image.volume());
        const bool has_cursor = has_keyboard && selection_.contains(row);
        if (draw_row(version, summaries_[version.number], has_cursor) ||
            (has_cursor && enter_pressed()))
            chosen = version.number;
    });
    return chosen;
}

bool VersionTable::draw_row(const media::KeptVersion& version, const media::VersionSummary& summary,
                            bool outlined) {
    ImGui::PushID(version.number);
    ImGui::AlignTextToFramePadding();
    text(std::to_string(version.number));
    ImGui::SameLine(width_of_digits(4));
    const bool pressed = ImGui::Button("Restore");
    if (outlined)
        outline_last_item();
    ImGui::SameLine();
    coloured_text(colour::dim, "until " + summary.time);
    ImGui::SameLine();
    text(printable(summary.text()));
    ImGui::PopID();
    return pressed;
}

} // namespace acolyte::desktop
