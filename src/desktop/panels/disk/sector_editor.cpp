#include "desktop/panels/disk/sector_editor.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

#include <utility>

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

SectorEditor::Button SectorEditor::draw_buttons(FocusRing& ring) {
    Button pressed = Button::none;
    const filesystem::Place place = place_.value();
    ControlRow row(ring);
    if (row.button("Write", modified()))
        pressed = Button::write;
    if (row.button("Revert", modified()))
        open(place);
    if (row.button("Close"))
        pressed = Button::close;
    row.place(ImGui::CalcTextSize(place.text().c_str()).x);
    text(place.text());
    return pressed;
}

bool SectorEditor::follow_keys(bool has_keyboard, std::size_t row_size) {
    if (std::exchange(had_keyboard_, has_keyboard) && !has_keyboard)
        hex_.end();
    // What is typed into a dialog is not meant for the sector.
    if (ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup))
        return false;
    const std::size_t size = edited_.size();
    if (has_keyboard && !hex_.selected())
        hex_.begin(0, size);
    const std::optional<std::size_t> before = hex_.selected();
    for (const HexEditor::Edit& edit : hex_.take_input())
        set_byte(edit.offset, edit.value);
    const int step = key_step(ImGuiKey_LeftArrow, ImGuiKey_RightArrow) +
                     key_step(ImGuiKey_UpArrow, ImGuiKey_DownArrow) * static_cast<int>(row_size);
    if (const auto offset = hex_.selected(); offset && step != 0)
        hex_.begin((*offset + size + step) % size, size);
    return hex_.selected() != before;
}

void SectorEditor::draw_bytes(bool has_keyboard) {
    const std::size_t row_size = hex_row_size_that_fits();
    const bool moved = follow_keys(has_keyboard, row_size);
    for (std::size_t start = 0; start < edited_.size(); start += row_size) {
        // The dump supplies the offset and the characters. The bytes are drawn one by one, so that
        // each can be clicked.
        const std::string row = hex_dump_row(edited_, start, row_size);
        coloured_text(colour::dim, row.substr(0, 5));
        for (std::size_t offset = start; offset < start + row_size; ++offset) {
            ImGui::SameLine(0, width_of_digits(1));
            draw_byte(offset);
            if (moved && offset == hex_.selected())
                scroll_to_last_item();
        }
        ImGui::SameLine(0, width_of_digits(2));
        coloured_text(colour::dim, row.substr(row.size() - row_size));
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
