#include "window_driver.hpp"

#include "acolyte/core/error.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <poll.h>
#include <sys/socket.h>
#include <thread>
#include <unistd.h>
#include <utility>

namespace acolyte::test {

WindowDriver::~WindowDriver() {
    program_.reset();
    disconnect();
}

void WindowDriver::start(std::vector<std::string> arguments) {
    program_.reset();
    disconnect();
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw Error("cannot make a pair of sockets");
    socket_ = ends[0];
    std::vector<std::string> command = acolyte_command(std::move(arguments));
    // D-Bus leaks, and so does a library that is unloaded before a suppression could name it.
    command.insert(command.begin(), {"env", "-C", temp_path(""), "ACOLYTE_WIDGET_PROBE=1",
                                     "LSAN_OPTIONS=detect_leaks=0"});
    program_.emplace(command, Process::Channel{ends[1]});
    close(ends[1]);

    read_report(Deadline("the first frame"));
    draw_until("the window to appear", [&] { return display_.focus_window(); });
    draw_until("the window to have the keyboard", [&] { return report_.state("focused") != 0; });
}

int WindowDriver::quit() {
    // The program needs to run freely if it is to notice the request.
    disconnect();
    return program_.value().terminate().status;
}

void WindowDriver::disconnect() {
    if (socket_ >= 0)
        close(std::exchange(socket_, -1));
}

void WindowDriver::read_report(const Deadline& deadline) {
    constexpr int poll_milliseconds = 1000;
    std::string lines;
    for (; !lines.ends_with("\nend\n"); deadline.check()) {
        if (pollfd readable{socket_, POLLIN, 0}; poll(&readable, 1, poll_milliseconds) <= 0)
            continue;
        std::array<char, 16384> buffer{};
        const ssize_t count = read(socket_, buffer.data(), buffer.size());
        if (count <= 0)
            throw Error("the program has ended: " + program_.value().errors_so_far());
        lines.append(buffer.data(), count);
    }
    report_ = WindowReport(lines);
}

void WindowDriver::next_frame(const Deadline& deadline) {
    // If the program has ended, read_report says so.
    send(socket_, "\n", 1, MSG_NOSIGNAL);
    read_report(deadline);
}

/// Asks for frames until `condition` is true, which it may be already.
void WindowDriver::draw_until(const std::string& awaited, const Condition& condition) {
    try {
        for (const Deadline deadline(awaited); !condition();)
            next_frame(deadline);
    } catch (const Error& error) {
        throw Error(std::string(error.what()) + "\nThe window's last frame: " + report_.describe());
    }
}

testing::AssertionResult WindowDriver::eventually(const Condition& condition) {
    // Drawing costs far more than emulating. If frames are asked for no more often than this, the
    // Spectrum keeps its speed and runs several of its frames for each one that is drawn.
    constexpr std::chrono::milliseconds frame_interval{60};
    try {
        auto next_time = std::chrono::steady_clock::now();
        draw_until("the condition", [&] {
            if (condition())
                return true;
            std::this_thread::sleep_until(next_time);
            next_time = std::chrono::steady_clock::now() + frame_interval;
            return false;
        });
        return testing::AssertionSuccess();
    } catch (const Error& error) {
        return testing::AssertionFailure() << error.what();
    }
}

testing::AssertionResult WindowDriver::shows(const Label& label) {
    return eventually([&] { return report_.find(label).has_value(); });
}

testing::AssertionResult WindowDriver::border_becomes(u32 colour) {
    return eventually([&] {
        // No panel covers the middle of the left edge. A narrow window cuts some of the border off.
        const Point edge{std::max(report_.picture().left, 0), report_.picture().centre().y};
        const Screenshot shot = display_.screenshot({edge.x, edge.y, edge.x + 1, edge.y + 1});
        return !shot.pixels.empty() && shot.at(0, 0) == colour;
    });
}

testing::AssertionResult WindowDriver::basic_waits_in(session::Waiting place) {
    return eventually([&] { return report_.state("basic_waiting") == static_cast<int>(place); });
}

void WindowDriver::run_spectrum_frames(int count) {
    const std::int64_t end = report_.state("machine_frame") + count;
    draw_until("the Spectrum to run", [&] { return report_.state("machine_frame") >= end; });
}

/// Runs xdotool, and waits until a state shows that the program has taken the input.
void WindowDriver::send_input(std::vector<std::string> xdotool_arguments, const std::string& state,
                              std::int64_t expected) {
    const std::string awaited =
        "the program to take " + xdotool_arguments.front() + " " + xdotool_arguments.back();
    VirtualDisplay::xdotool(std::move(xdotool_arguments));
    draw_until(awaited, [&] {
        return report_.state(state) == expected && report_.state("events_queued") == 0;
    });
    // A widget acts while it is being drawn, so only the following frame shows the whole result.
    next_frame(Deadline(awaited));
}

void WindowDriver::press(const std::string& key) {
    send_input({"key", key}, "keys_released", report_.state("keys_released") + 1);
}

void WindowDriver::hold(const std::string& key) {
    send_input({"keydown", key}, "keys_pressed", report_.state("keys_pressed") + 1);
}

void WindowDriver::release(const std::string& key) {
    send_input({"keyup", key}, "keys_released", report_.state("keys_released") + 1);
}

void WindowDriver::type(const std::string& text) {
    // Keep xdotool's usual gap between keys. SDL takes a key that goes up and down again within two
    // milliseconds for one that is repeating.
    send_input({"type", "--", text}, "keys_released",
               report_.state("keys_released") + std::ssize(text));
}

void WindowDriver::type_in_text_box(const std::string& text) {
    draw_until("a text box to have the keyboard",
               [&] { return report_.state("text_input_active") != 0; });
    type(text);
}

void WindowDriver::copy_to_clipboard(const std::string& text) {
    clipboard_owner_.reset();
    wait_until("the clipboard to be empty", [&] { return !display_.clipboard_has_owner(); });
    clipboard_owner_.emplace(std::vector<std::string>{"xclip", "-quiet", "-selection", "clipboard"},
                             text);
    wait_until("xclip to own the clipboard", [&] { return display_.clipboard_has_owner(); });
}

void WindowDriver::point_at(const Label& label, Point (*spot_in)(const Area&)) {
    std::optional<WindowReport::Widget> previous;
    draw_until("\"" + label.text + "\" in \"" + label.in + "\" to be under the pointer", [&] {
        const auto widget = report_.find(label);
        const bool still = std::exchange(previous, widget) == widget;
        if (!widget)
            return false;
        const Point spot = spot_in(widget->area);
        if (report_.pointer() == spot)
            return still && report_.hovered_window() == widget->window;
        display_.move_pointer(spot);
        return false;
    });
}

void WindowDriver::point_at(const Label& label) {
    point_at(label, [](const Area& area) { return area.centre(); });
}

void WindowDriver::set_button(bool down, const char* button) {
    send_input({down ? "mousedown" : "mouseup", button}, "button_down", down ? 1 : 0);
}

void WindowDriver::click(const Label& label) {
    point_at(label);
    click_again();
}

void WindowDriver::right_click(const Label& label) {
    point_at(label);
    set_button(true, "3");
    set_button(false, "3");
}

void WindowDriver::click_with(const std::string& modifier, const Label& label) {
    point_at(label);
    VirtualDisplay::xdotool({"keydown", modifier});
    click_again();
    VirtualDisplay::xdotool({"keyup", modifier});
}

void WindowDriver::click_again() {
    set_button(true);
    set_button(false);
}

void WindowDriver::double_click(const Label& label) {
    click(label);
    click(label);
}

void WindowDriver::click_top_left_corner(const Label& label) {
    point_at(label, [](const Area& area) { return Point{area.left + 1, area.top + 1}; });
    set_button(true);
    set_button(false);
}

void WindowDriver::choose_from_menu(const std::string& menu, const std::string& item) {
    // These are Dear ImGui's names for the menu bar and for the first menu that is open.
    click({menu, "##MainMenuBar"});
    click({item, "##Menu_00"});
}

void WindowDriver::drag_across(const Label& label, int x) {
    point_at(label);
    set_button(true);
    const Point end{x, report_.pointer().y};
    display_.move_pointer(end);
    draw_until("the pointer to move", [&] { return report_.pointer() == end; });
    set_button(false);
}

void WindowDriver::drop(const std::string& path) {
    const std::int64_t before = report_.state("files_dropped");
    display_.begin_drop();
    draw_until("the program to ask for " + path, [&] { return display_.finish_drop(path); });
    draw_until("the program to take " + path,
               [&] { return report_.state("files_dropped") > before; });
}

} // namespace acolyte::test
