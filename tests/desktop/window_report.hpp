// One frame of the program's window, as its widget probe reports it. The format of a report is
// described in src/desktop/widgets/widget_probe.hpp.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acolyte::test {

struct Point {
    int x = 0;
    int y = 0;

    bool operator==(const Point&) const = default;
};

struct Area {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    int width() const { return right - left; }
    int height() const { return bottom - top; }
    Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
    bool operator==(const Area&) const = default;
};

/// Names a widget as a user would. If several fit, it means the one that is drawn first.
struct Label {
    /// Whole words of the widget's label, text or hint, or the name that the program gave an item.
    std::string text;
    /// Part of the name of the Dear ImGui window, child or table that holds the widget. A child's
    /// name includes its parents'. Empty means any window.
    std::string in = {};
    /// Words that come earlier in the same window, to choose among widgets with the same text.
    std::string after = {};
};

class WindowReport {
public:
    /// A widget that was found, and the full name of its window.
    struct Widget {
        Area area;
        std::string window;

        bool operator==(const Widget&) const = default;
    };

    WindowReport() = default;
    explicit WindowReport(std::string_view lines);

    /// Returns one of the states that WidgetProbe::report lists. Any other name is an Error.
    std::int64_t state(const std::string& name) const;
    Point pointer() const;
    const std::string& hovered_window() const { return hovered_window_; }

    std::optional<Widget> find(const Label& label) const;
    /// Returns the area of the first window whose name includes `name`.
    std::optional<Area> window(std::string_view name) const;
    /// Returns the area of the Spectrum's picture, with its border.
    Area picture() const { return picture_.value(); }

    /// Returns the states and all the text, for the message of a test that fails.
    std::string describe() const;

private:
    struct Word {
        Area area;
        std::string text;
    };
    struct Pane {
        Area area;
        std::string name;
        std::vector<Word> words = {}; ///< A named item counts as one word.
    };

    static std::optional<Area> find_phrase(const Pane& pane, const std::string& phrase,
                                           std::size_t& next_word);

    std::map<std::string, std::int64_t> states_;
    std::string hovered_window_;
    std::vector<Pane> panes_;
    std::optional<Area> picture_;
};

} // namespace acolyte::test
