#include "desktop/panels/sector_editor.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "desktop/shell/widgets.hpp"

namespace acolyte::desktop {

void SectorEditor::open(filesystem::Place place) {
    close();
    hex_.end();
    if (!contents_.volume().geometry().has(place))
        return;
    const ByteView bytes = contents_.volume().sector(place);
    place_ = place;
    as_read_.assign(bytes.begin(), bytes.end());
    edited_ = as_read_;
}

void SectorEditor::refresh() {
    if (place_ && !modified())
        open(*place_);
}

void SectorEditor::write_to(floppy::Disk& disk) const {
    const filesystem::Place place = place_.value();
    if (media::sector_at(disk, place).data != as_read_)
        throw Error(place.text() + " has changed since it was read; revert it, and edit it again");
    media::write_sector(disk, place, edited_);
}

SectorEditor::Button SectorEditor::draw_buttons() {
    Button pressed = Button::none;
    const filesystem::Place place = place_.value();
    ImGui::BeginDisabled(!modified());
    if (ImGui::Button("Write"))
        pressed = Button::write;
    ImGui::SameLine();
    if (ImGui::Button("Revert"))
        open(place);
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ImGui::Button("Close"))
        pressed = Button::close;
    ImGui::SameLine();
    text(place.text());
    ImGui::SameLine();
    coloured_text(colour::dim, "Click a byte and type hex digits.");
    return pressed;
}

void SectorEditor::draw_bytes() {
    for (const HexEditor::Edit& edit : hex_.take_input())
        set_byte(edit.offset, edit.value);
    for (std::size_t start = 0; start < edited_.size(); start += hex_row_size) {
        // The dump supplies the offset and the characters. The bytes are drawn one by one, so that
        // each can be clicked.
        const std::string row = hex_dump_row(edited_, start, hex_row_size);
        coloured_text(colour::dim, row.substr(0, 5));
        for (std::size_t offset = start; offset < start + hex_row_size; ++offset) {
            ImGui::SameLine(0, width_of_digits(1));
            draw_byte(offset);
        }
        ImGui::SameLine(0, width_of_digits(2));
        coloured_text(colour::dim, row.substr(row.size() - hex_row_size));
    }
}

void SectorEditor::draw_byte(std::size_t offset) {
    const std::string shown = hex_.text_for(offset, edited_[offset]);
    if (offset != hex_.selected()) {
        coloured_text(edited_[offset] != as_read_[offset] ? colour::changed : colour::plain, shown);
        if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Left))
            hex_.begin(offset, edited_.size());
        return;
    }
    // An input box would drop the digits that arrive while the focus moves to the next byte.
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size = ImGui::CalcTextSize("00");
    ImGui::GetWindowDrawList()->AddRectFilled(corner, {corner.x + size.x, corner.y + size.y},
                                              ImGui::GetColorU32(ImGuiCol_Header));
    coloured_text(colour::changed, shown);
}

} // namespace acolyte::desktop
