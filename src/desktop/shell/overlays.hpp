// Small notes that lie over the Spectrum's picture without taking the keyboard from it.
#pragma once

#include "desktop/widgets/area.hpp"
#include "session/look_ahead.hpp"

#include <string>
#include <vector>

namespace acolyte::desktop {

/// A symbol and a few words that say how the machine is running.
struct Badge {
    enum class Symbol { none, pause, rewind, forward, record };

    Symbol symbol;
    std::string words;
};

/// Draws the badges in the top right corner of `area`, and returns the part of it that is below
/// them.
Area draw_badges(const std::vector<Badge>& badges, const Area& area);

/// Draws a line of text at the top of `area`.
void draw_banner(const std::string& line, const Area& area);

/// Draws the keys that the DOS is waiting for, at the bottom of `area`.
void draw_button_keys(session::ButtonPrompt prompt, const Area& area);

/// Draws the newcomer's hint at the top of `area`, clear of BASIC's prompts. Returns true if the
/// user dismissed it.
bool draw_hint(const Area& area);

} // namespace acolyte::desktop
