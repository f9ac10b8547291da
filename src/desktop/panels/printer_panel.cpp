#include "desktop/panels/printer_panel.hpp"

#include "core/plural.hpp"
#include "desktop/panels/corner_panel.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

#include <utility>

namespace acolyte::desktop {

void PrinterPanel::draw() {
    const bool blank = session_.printer().text().empty();
    if (std::exchange(was_blank_, blank) && !blank)
        open = true;
    if (!open)
        return;
    if (begin_corner_panel("Printer", open, Corner::bottom_right)) {
        draw_buttons();
        draw_paper();
    }
    ImGui::End();
}

void PrinterPanel::draw_buttons() {
    ControlRow row;
    if (row.button("Save text…"))
        prompter_.ask_to_write("Save the text", "printout.txt", IfExists::confirm,
                               [this](const media::Path& path) {
                                   session_.write_output(path, bytes_of(session_.printer().text()));
                               });
    if (row.button("Save raw…"))
        prompter_.ask_to_write("Save every byte", "printout.prn", IfExists::confirm,
                               [this](const media::Path& path) {
                                   session_.write_output(path, session_.printer().raw());
                               });
    if (row.button("Clear"))
        session_.clear_printer();
    const std::string size = count_of(session_.printer().raw().size(), "byte");
    row.place(ImGui::CalcTextSize(size.c_str()).x);
    coloured_text(colour::dim, size);
}

void PrinterPanel::draw_paper() const {
    ImGui::BeginChild("Paper", {0, 0}, true, ImGuiWindowFlags_HorizontalScrollbar);
    ImGui::PushFont(fixed_width_font());
    ImGui::TextUnformatted(session_.printer().text().c_str());
    ImGui::PopFont();
    follow_last_line();
    ImGui::EndChild();
}

} // namespace acolyte::desktop
