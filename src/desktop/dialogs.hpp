// Modal dialogs, and the two simple ones.
#pragma once

#include <deque>
#include <imgui.h>
#include <string>

namespace acolyte::desktop {

/// Centres a dialog that has been opened. A height of 0 fits its contents.
bool begin_dialog(const char* title, ImVec2 size);
/// Escape presses it too.
bool close_button(const char* label);

/// Shows the first message until it is dismissed.
void draw_messages(std::deque<std::string>& messages);
void draw_key_help(bool open_now);

} // namespace acolyte::desktop
