// Tells a test what the window shows, so that the test can find widgets by name and wait for
// states. It does nothing unless the environment variable ACOLYTE_WIDGET_PROBE is set.
//
// The probe reads the words back from the glyphs that Dear ImGui has drawn, so a panel needs no
// code for it, and only what the user can see is reported. After each frame it writes a report to
// standard output, and then waits for a line on standard input. A test therefore sees every frame,
// however slow the host is. When standard input ends, the program runs on without the probe.
//
// A report has these lines. AREA is "left top right bottom", in the window's own coordinates.
//
//     state NAME NUMBER   one for each state; see WidgetProbe::report
//     hovered NAME        the Dear ImGui window under the pointer, if any
//     window AREA NAME    a Dear ImGui window, to which the next words and pictures belong
//     word AREA TEXT      a word, in the order of drawing
//     picture AREA        an image, such as the Spectrum's picture
//     item AREA NAME      a widget that has no text; see WidgetProbe::name_last_item
//     end
//
// The probe only watches. Input comes through the window system, as a user's does.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

union SDL_Event;

namespace acolyte::machine {
class Machine;
} // namespace acolyte::machine

namespace acolyte::desktop {

class WidgetProbe {
public:
    /// Dear ImGui's context must exist already, and must outlive the probe.
    WidgetProbe();
    WidgetProbe(const WidgetProbe&) = delete;
    WidgetProbe& operator=(const WidgetProbe&) = delete;
    ~WidgetProbe();

    /// Names the widget that was drawn last. Only a widget that shows no text needs this.
    static void name_last_item(std::string_view name);

    /// Counts an event that the program has taken from the window system.
    void count(const SDL_Event& event);
    /// Reports the frame that has just been rendered, and waits until the test asks for the next.
    void report(const machine::Machine& machine, bool paused);

private:
    void switch_off();

    bool on_;
    std::string named_items_; ///< The "item" lines of the frame that is being drawn.
    std::uint64_t keys_pressed_ = 0;
    std::uint64_t keys_released_ = 0;
    std::uint64_t files_dropped_ = 0;
};

} // namespace acolyte::desktop
