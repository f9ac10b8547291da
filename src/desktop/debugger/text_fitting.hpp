// Helps the debugger's panels to fit their text into whatever width they are given.
#pragma once

#include "desktop/widgets/widgets.hpp"

#include <string>
#include <string_view>

namespace acolyte::desktop {

/// Draws as much of the text as fits on the line. If its end is left out, a tooltip has all of it.
inline void text_cut_at_end(ImU32 colour, const std::string& whole) {
    float room = ImGui::GetContentRegionAvail().x;
    if (ImGui::CalcTextSize(whole.c_str()).x <= room)
        return coloured_text(colour, whole);
    room -= ImGui::CalcTextSize("…").x;
    std::size_t kept = 0;
    for (std::string_view rest = whole; !rest.empty(); kept = whole.size() - rest.size()) {
        take_utf8(rest);
        room -= ImGui::CalcTextSize(&whole[kept], rest.data()).x;
        if (room < 0)
            break;
    }
    coloured_text(colour, whole.substr(0, kept) + "…");
    wrapped_tooltip(whole);
}

/// Returns how many bytes fit in a row of a hex dump: a power of two from 4 to `most`. The row has
/// `fixed_digits` besides the `digits_per_byte` that each byte takes.
inline std::size_t bytes_that_fit(std::size_t most, float fixed_digits, float digits_per_byte) {
    std::size_t count = most;
    while (count > 4 &&
           width_of_digits(fixed_digits + digits_per_byte * static_cast<float>(count)) >
               ImGui::GetContentRegionAvail().x)
        count /= 2;
    return count;
}

/// Returns the one character that stands for a byte beside a row of hex.
inline char character_in_dump(u8 byte) {
    return byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
}

/// Works like `captioned_text`, but a long value goes on in the next line.
inline void wrapped_captioned_text(const char* caption, const std::string& value) {
    ImGui::PushTextWrapPos();
    captioned_text(caption, value);
    ImGui::PopTextWrapPos();
}

} // namespace acolyte::desktop
