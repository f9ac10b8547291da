// Works the real program in a real window, with keys and a mouse, as a user would.
//
//     app.click({"Breakpoints", "Debugger"});
//     app.press("F9");
//     ASSERT_TRUE(app.eventually([&] { return app.paused(); }));
//
// The program draws a frame only when the driver asks for one, and reports what is in it (see
// src/desktop/widgets/widget_probe.hpp). So a test misses nothing and needs no sleep, but it must
// do all its waiting through this class, because the program stands still otherwise.
//
// Each input returns once the program has taken it and has drawn the result. Every wait has a
// Deadline, after which an input throws an Error and an assertion fails. Both say what was on show.
#pragma once

#include "acolyte/session/basic_status.hpp"
#include "virtual_display.hpp"

#include <functional>
#include <gtest/gtest.h>
#include <optional>
#include <string>
#include <vector>

namespace acolyte::test {

class Deadline;

class WindowDriver {
public:
    using Condition = std::function<bool()>;

    WindowDriver() = default;
    WindowDriver(const WindowDriver&) = delete;
    WindowDriver& operator=(const WindowDriver&) = delete;
    ~WindowDriver();

    /// Starts `acolyte` in the test's temporary folder, and waits until its window has the
    /// keyboard.
    void start(std::vector<std::string> arguments);
    /// Asks the program to end, as closing its window would, and returns its exit status.
    int quit();

    /// Returns the report of the latest frame.
    const WindowReport& report() const { return report_; }
    bool paused() const { return report_.state("paused") != 0; }
    /// Returns the Spectrum's picture as the X server has it.
    Screenshot picture() const { return display_.screenshot(report_.picture()); }

    /// Lets the program run until `condition` is true.
    [[nodiscard]] testing::AssertionResult eventually(const Condition& condition);
    /// Waits until the text is on show.
    [[nodiscard]] testing::AssertionResult shows(const Label& label);
    /// Waits until the Spectrum's border has this colour (0xRRGGBB) on the X server's screen.
    [[nodiscard]] testing::AssertionResult border_becomes(u32 colour);
    /// Waits until BASIC itself waits for a key in this way.
    [[nodiscard]] testing::AssertionResult basic_waits_in(session::Waiting place);
    /// Lets the Spectrum run for at least this many of its own frames.
    void run_spectrum_frames(int count);

    /// Presses and releases a key. Keys have xdotool's names, such as "a", "Escape" or "shift+F2".
    void press(const std::string& key);
    void hold(const std::string& key);
    void release(const std::string& key);
    /// Types ASCII text, in which \r is Enter and \b is Backspace.
    void type(const std::string& text);
    /// Waits until one of the window's text boxes has the keyboard, and types in it.
    void type_in_text_box(const std::string& text);
    /// Puts text on the desktop's clipboard.
    void copy_to_clipboard(const std::string& text);

    /// Waits until the widget is on show, has stopped moving, and is under the pointer with no
    /// other window in the way. The functions that click begin with this.
    void point_at(const Label& label);
    /// Two clicks in a row on the same widget make a double click.
    void click(const Label& label);
    void double_click(const Label& label);
    void right_click(const Label& label);
    /// Clicks while a modifier, such as "ctrl" or "shift", is held.
    void click_with(const std::string& modifier, const Label& label);
    /// Clicks wherever the pointer is.
    void click_again();
    void click_top_left_corner(const Label& label);
    void choose_from_menu(const std::string& menu, const std::string& item);
    /// Drags a widget sideways until the pointer is `x` from the left of the window.
    void drag_across(const Label& label, int x);
    /// Drops a file or a folder where the pointer is.
    void drop(const std::string& path);

private:
    void disconnect();
    void read_report(const Deadline& deadline);
    void next_frame(const Deadline& deadline);
    void draw_until(const std::string& awaited, const Condition& condition);
    void send_input(std::vector<std::string> xdotool_arguments, const std::string& state,
                    std::int64_t expected);
    void point_at(const Label& label, Point (*spot_in)(const Area&));
    void set_button(bool down, const char* button = "1");

    VirtualDisplay display_;
    std::optional<Process> clipboard_owner_;
    std::optional<Process> program_;
    int socket_ = -1; ///< The other end is the program's standard input and output.
    WindowReport report_;
};

} // namespace acolyte::test
