#include "desktop/shell/workspace.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/status_bar.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <utility>

namespace acolyte::desktop {
namespace {

// These are in pixels at a scale of 1.
constexpr int narrowest_disk_panel = 440;
constexpr int widest_keyboard = 800;

} // namespace

Workspace::Workspace(Window& window, DebugControl& control, const Runner& runner, Panels& panels,
                     Preferences& preferences, Dialogs& dialogs,
                     const JoystickKeyChooser& key_chooser)
    : window_(window), control_(control), runner_(runner), panels_(panels),
      preferences_(preferences), dialogs_(dialogs), key_chooser_(key_chooser) {
    // This comes after the sizer has seen the window's plain size.
    if (preferences.maximised)
        window.maximise();
}

void Workspace::show_debugger(bool shown) {
    if (std::exchange(debugger_shown_, shown) == shown)
        return;
    if (shown)
        open_debugger();
    else
        close_debugger();
}

void Workspace::open_debugger() {
    dialogs_.attempt([&] { layout_.load_once(); });
    // The disk panel would take half of the debugger's room.
    panels_.disks.open = false;
}

void Workspace::close_debugger() {
    // A size that a small desktop has forced on the debugger is not worth remembering.
    if (window_.resizable() && sizer_.resized_by_user()) {
        const WindowPlace place = window_.place();
        layout_.current().width =
            static_cast<int>(static_cast<float>(place.width) / window_.scale());
        layout_.current().height =
            static_cast<int>(static_cast<float>(place.height) / window_.scale());
    }
    control_.cancel_command();
    control_.run_control().resume();
    layout_.save_if_changed();
}

bool Workspace::editing() const {
    return panels_.disks.editing() || panels_.firmware.has_keyboard() ||
           (debugger_shown_ && debug_view_.editing());
}

WindowSizer::Needs Workspace::needs() {
    if (debugger_shown_)
        return {.least_width = static_cast<int>(scaled(layout_.current().width)),
                .least_height = static_cast<int>(scaled(layout_.current().height))};
    const float keyboard_height = KeyboardPanel::height_for(scaled(widest_keyboard));
    return {.extra_width = panels_.disks.open ? static_cast<int>(scaled(DiskPanel::width)) : 0,
            .extra_height = panels_.keyboard.open ? static_cast<int>(keyboard_height) : 0};
}

void Workspace::fit_window() {
    window_.set_full_screen(preferences_.full_screen);
    if (!window_.resizable())
        return;
    if (const auto place = sizer_.follow(window_.place(), needs(), [&] { return window_.room(); }))
        window_.set_place(*place);
}

void Workspace::remember_window() {
    preferences_.window = sizer_.plain();
    if (!preferences_.full_screen)
        preferences_.maximised = window_.maximised();
}

Workspace::Areas Workspace::lay_out() const {
    const ImGuiIO& io = ImGui::GetIO();
    // A full screen shows only the picture, until the pointer goes to its top edge.
    const bool has_bars = !preferences_.full_screen || debugger_shown_ || panels_.disks.open ||
                          dialogs_.any_open() || io.MousePos.y < ImGui::GetFrameHeight();
    Areas areas{has_bars,
                {{0, has_bars ? ImGui::GetFrameHeight() : 0},
                 {io.DisplaySize.x, io.DisplaySize.y - (has_bars ? status_bar_height() : 0)}}};
    Area& rest = areas.picture;
    if (panels_.disks.open) {
        // The panel gives way to the picture until it is as narrow as it can be.
        const float spare = rest.size().x - scaled(spectrum::Picture::width);
        const float width =
            std::clamp(spare, scaled(narrowest_disk_panel), scaled(DiskPanel::width));
        areas.disks = Area{{std::max(rest.to.x - width, 0.0F), rest.from.y}, rest.to};
        rest.to.x = areas.disks->from.x;
    }
    if (panels_.keyboard.open) {
        const float width = std::min(rest.size().x, scaled(widest_keyboard));
        const float height =
            std::floor(std::min(KeyboardPanel::height_for(width), rest.size().y * 0.48F));
        areas.keyboard = Area{{rest.from.x, rest.to.y - height}, rest.to};
        rest.to.y = areas.keyboard->from.y;
    }
    return areas;
}

void Workspace::draw(const Areas& areas) {
    if (debugger_shown_) {
        debug_view_.draw(areas.picture);
    } else {
        // The keyboard may leave too little room for the next whole scale down to be legible.
        PictureStyle style = preferences_.picture;
        if (areas.keyboard && areas.picture.size().y < scaled(2 * spectrum::Picture::height))
            style = {true, std::max(style.border, PictureStyle::Border::small), style.scanlines};
        picture_.draw(control_.machine().video().picture(), areas.picture,
                      *ImGui::GetBackgroundDrawList(), style);
    }
    if (areas.has_bars)
        draw_status_bar(control_.session(), control_.run_control().unthrottled());
    // A panel that a menu has opened during this frame gets its room in the next.
    if (areas.disks)
        panels_.disks.draw(*areas.disks);
    if (areas.keyboard)
        panels_.keyboard.draw(*areas.keyboard);
    draw_overlays(areas.picture);
    panels_.draw_floating(areas.picture);
}

std::vector<Badge> Workspace::badges() const {
    using Symbol = Badge::Symbol;
    std::vector<Badge> shown;
    if (runner_.rewinding)
        shown.push_back({Symbol::rewind, "Rewinding"});
    else if (control_.paused())
        shown.push_back({Symbol::pause, "Paused. Alt+P carries on."});
    else if (runner_.fast_forwarding)
        shown.push_back({Symbol::forward, "Fast forward"});
    else if (runner_.speed != 100)
        shown.push_back({Symbol::none, fmt::format("Speed {}%", runner_.speed)});
    if (control_.session().recording() != nullptr)
        shown.push_back({Symbol::record, "Recording"});
    return shown;
}

void Workspace::draw_overlays(const Area& area) {
    const Area below_badges = debugger_shown_ ? area : draw_badges(badges(), area);
    const bool has_room_for_hint =
        !debugger_shown_ && !panels_.keyboard.open && !panels_.disks.open;
    if (key_chooser_.active())
        draw_banner(key_chooser_.prompt(), below_badges);
    else if (const std::string line = dialogs_.announcement(); !line.empty())
        draw_banner(printable(line), below_badges);
    else if (preferences_.show_hint && has_room_for_hint && draw_hint(below_badges))
        preferences_.show_hint = false;
    if (const auto prompt = session::button_prompt(control_.machine());
        prompt != session::ButtonPrompt::none && !debugger_shown_)
        draw_button_keys(prompt, area);
}

} // namespace acolyte::desktop
