#include "desktop/debugger/dos_panel.hpp"

#include "acolyte/filesystem/directory.hpp"
#include "desktop/debugger/text_fitting.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

std::string summarise_ufia(const debug::Ufia& ufia) {
    if (ufia.bytes[3] == 0)
        return "unused";
    return fmt::format("drive {} \"{}\" type {}, {} bytes at {}", ufia.drive(), ufia.name(),
                       ufia.type(), ufia.length(), ufia.start());
}

/// Draws the map with a column for each track and a row for each sector.
void draw_free_map(ByteView map) {
    constexpr std::size_t sectors = filesystem::SectorMap().size();
    constexpr std::size_t tracks = sectors / filesystem::sectors_per_track;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float cell = std::max(1.0F, std::floor(ImGui::GetContentRegionAvail().x / tracks));
    const float gap = cell > 2 ? 1 : 0;
    int used_count = 0;
    for (std::size_t i = 0; i < sectors; ++i) {
        const bool used = bit(map[i / 8], static_cast<int>(i % 8));
        const std::size_t track = i / filesystem::sectors_per_track;
        const ImVec2 at{corner.x + cell * static_cast<float>(track),
                        corner.y + cell * static_cast<float>(i % filesystem::sectors_per_track)};
        ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + cell - gap, at.y + cell - gap},
                                                  used ? colour::name : colour::empty);
        used_count += used ? 1 : 0;
    }
    ImGui::Dummy({cell * tracks, cell * filesystem::sectors_per_track});
    wrapped_captioned_text("Free map",
                           fmt::format("{} of {} sectors marked as used", used_count, sectors));
}

/// Highlights the row that holds the offset `position`.
void draw_sector_buffer(ByteView buffer, std::size_t position) {
    coloured_text(colour::dim, "Sector buffer");
    const std::size_t row_size = bytes_that_fit(hex_row_size, 7, 4);
    for (std::size_t start = 0; start < buffer.size(); start += row_size)
        coloured_text(position / row_size == start / row_size ? colour::changed : colour::plain,
                      hex_dump_row(buffer, start, row_size));
}

} // namespace

void DosPanel::draw() {
    if (!machine().board())
        return coloured_text(colour::dim, "There is no disk interface");
    const mgt::Board& board = machine().board().value();
    const ByteView ram = board.ram();
    for (std::size_t number = 0; number < debug::dos_ram::ufias.size(); ++number)
        wrapped_captioned_text(number == 0 ? "UFIA 1" : "UFIA 2",
                               summarise_ufia(debug::ufia_in(board, number)));
    const u16 position = word_at(ram, debug::dos_ram::buffer_pointer);
    wrapped_captioned_text("DFCA  ", hex_in_pairs(ram.subspan(debug::dos_ram::channel, 19)));
    wrapped_captioned_text("RPT   ", std::to_string(position));
    draw_free_map(ram.subspan(debug::dos_ram::free_map));
    draw_sector_buffer(ram.subspan(debug::dos_ram::sector_buffer, filesystem::sector_size),
                       position);
}

} // namespace acolyte::desktop
