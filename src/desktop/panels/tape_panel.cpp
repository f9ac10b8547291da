#include "desktop/panels/tape_panel.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/panels/corner_panel.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

void TapePanel::draw() {
    if (!open)
        return;
    if (begin_corner_panel("Tape", open, Corner::top_right)) {
        draw_buttons();
        draw_blocks();
        draw_output_file();
    }
    ImGui::End();
}

void TapePanel::draw_buttons() {
    const spectrum::TapeDeck& deck = session_.machine().deck();
    const bool has_tape = deck.tape() != nullptr;
    ControlRow row;
    if (row.button("Insert…"))
        prompter_.ask_to_read("Insert a tape", FileFilter::openable,
                              [this](const media::Path& path) { session_.insert_tape(path); });
    if (row.button(deck.playing() ? "Stop" : "Play", has_tape))
        prompter_.attempt([&] { session_.play_tape(!deck.playing()); });
    if (row.button("Rewind", has_tape))
        prompter_.attempt([&] { session_.wind_tape(0); });
    if (row.button("Eject", has_tape))
        prompter_.attempt([&] { session_.eject_tape(); });
}

void TapePanel::draw_blocks() {
    const spectrum::TapeDeck& deck = session_.machine().deck();
    ImGui::BeginChild("Blocks", {0, -ImGui::GetFrameHeightWithSpacing()}, true,
                      ImGuiWindowFlags_HorizontalScrollbar);
    if (!deck.tape())
        ImGui::TextDisabled("No tape");
    for_each_visible_row(deck.tape() ? deck.tape()->blocks.size() : 0, [&](std::size_t block) {
        if (ImGui::Selectable(fmt::format("{:3}", block + 1).c_str(), block == deck.block()))
            prompter_.attempt([&] { session_.wind_tape(block); });
        ImGui::SameLine(ImGui::GetFontSize() * 3);
        text(printable(deck.tape()->blocks[block].description));
    });
    ImGui::EndChild();
}

void TapePanel::draw_output_file() {
    if (ImGui::Button("SAVE to…"))
        prompter_.ask_to_write("Add saved blocks to a .tap or .tzx", "saved.tap", IfExists::accept,
                               [this](const media::Path& path) { session_.set_tape_output(path); });
    ImGui::SameLine();
    text_cut_at_start(colour::dim, printable(session_.options().tape_output.value_or("").string()));
}

} // namespace acolyte::desktop
