#include "desktop/panels/disk/detail_pane.hpp"

#include "acolyte/session/session.hpp"
#include "core/plural.hpp"
#include "desktop/shell/window.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

#include <utility>

namespace acolyte::desktop {
namespace {

/// Wraps at the edge of the pane. `wrapped_text` would use all the width that can be scrolled to.
void paragraph(ImU32 colour, const std::string& shown) {
    ImGui::PushTextWrapPos(ImGui::GetWindowWidth() - ImGui::GetStyle().ScrollbarSize -
                           ImGui::GetStyle().WindowPadding.x);
    coloured_text(colour, shown);
    ImGui::PopTextWrapPos();
}

} // namespace

void DetailPane::load(const filesystem::File* file) {
    has_file_ = file != nullptr;
    if (file == nullptr)
        return;
    preview_.load(contents_.volume(), *file);
    damage_ = file->damage;
}

void DetailPane::turn_to_file() {
    if (view_ == View::versions)
        view_ = View::contents;
    details_.clear();
    scroll_to_top_ = view_ != View::faults;
}

void DetailPane::show_details(std::vector<std::string> lines) {
    details_ = std::move(lines);
    scroll_to_top_ = true;
}

bool DetailPane::draw_buttons(FocusRing& ring) {
    ControlRow row(ring);
    using Choice = std::pair<const char*, View>;
    for (const auto& [label, view] : {Choice{"Contents", View::contents},
                                      {"Hex", View::hex},
                                      {"Versions", View::versions},
                                      {"Check", View::faults}}) {
        if (!row.radio(label, view == view_ && details_.empty()))
            continue;
        view_ = view;
        show_details({});
        versions_.refresh();
    }
    return view_ == View::faults && row.button("Repair…", !contents_.faults().empty());
}

std::optional<int> DetailPane::draw(std::size_t drive, bool has_keyboard) {
    if (std::exchange(scroll_to_top_, false)) {
        ImGui::SetScrollX(0);
        ImGui::SetScrollY(0);
    }
    const media::DiskFile* image = session_.disk_file(drive);
    if (details_.empty() && view_ == View::versions && image != nullptr)
        return versions_.draw(session_.files(), *image, has_keyboard);
    if (has_keyboard)
        scroll_by_keys();
    if (!details_.empty())
        for (const std::string& line : details_)
            paragraph(colour::changed, printable(line));
    else if (view_ == View::versions)
        paragraph(colour::dim, "This disk has no image file, so it has no versions.");
    else if (view_ == View::faults)
        draw_faults();
    else
        draw_file();
    return std::nullopt;
}

void DetailPane::draw_file() {
    if (!has_file_)
        return paragraph(colour::dim, contents_.lists_erased()
                                          ? "There are no erased files."
                                          : "There are no files. Drop one here to add it.");
    if (!damage_.empty())
        paragraph(colour::error, "Damaged: " + damage_ + ". This is what is left.");
    ImGui::PushFont(fixed_width_font());
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    preview_.draw(view_ == View::hex);
    ImGui::PopStyleVar();
    ImGui::PopFont();
}

void DetailPane::draw_faults() const {
    const std::vector<std::string>& faults = contents_.faults();
    if (faults.empty())
        return paragraph(colour::comment, "No faults were found.");
    paragraph(colour::plain, "Found " + count_of(faults.size(), "fault") + ":");
    for (const std::string& fault : faults)
        paragraph(colour::error, fault);
}

} // namespace acolyte::desktop
