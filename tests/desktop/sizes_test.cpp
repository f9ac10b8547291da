// The size of the window, and of the picture in it.
#include "desktop/shell/picture_scale.hpp"
#include "desktop/shell/window_sizer.hpp"

#include <gtest/gtest.h>

namespace acolyte::test {
namespace {

using desktop::PictureStyle;
using desktop::WindowPlace;
using desktop::WindowSizer;

constexpr WindowSizer::Needs disk_panel{.extra_width = 600};
constexpr WindowSizer::Needs debugger{.least_width = 1280, .least_height = 720};

/// A desktop of 1280 by 720, less a title bar.
WindowPlace small_room() {
    return {0, 20, 1280, 700};
}

WindowPlace large_room() {
    return {0, 0, 2560, 1440};
}

TEST(WindowSizer, GrowsWithinTheDesktopAndReturnsToItsPlace) {
    const WindowPlace plain{300, 40, 700, 640};
    WindowSizer sizer(plain);
    EXPECT_EQ(sizer.follow(plain, {}, small_room), std::nullopt);
    EXPECT_EQ(sizer.follow(plain, disk_panel, small_room), (WindowPlace{0, 40, 1280, 640}));
    EXPECT_EQ(sizer.follow({0, 40, 1280, 640}, debugger, small_room), small_room());
    EXPECT_EQ(sizer.follow(small_room(), debugger, small_room), std::nullopt);
    EXPECT_FALSE(sizer.resized_by_user());
    EXPECT_EQ(sizer.follow(small_room(), {}, small_room), plain);
}

TEST(WindowSizer, NeverShrinksAWindowForTheDebugger) {
    const WindowPlace tall{100, 100, 1056, 937};
    EXPECT_EQ(WindowSizer(tall).follow(tall, debugger, large_room),
              (WindowPlace{100, 100, 1280, 937}));
    EXPECT_EQ(WindowSizer(large_room()).follow(large_room(), debugger, large_room), std::nullopt);
}

TEST(WindowSizer, KeepsWhatTheUserDoesWhileAPanelIsOpen) {
    WindowSizer sizer({100, 100, 700, 500});
    sizer.follow({100, 100, 700, 500}, disk_panel, large_room);
    const WindowPlace dragged{150, 80, 1024, 550};
    EXPECT_EQ(sizer.follow(dragged, disk_panel, large_room), std::nullopt);
    EXPECT_TRUE(sizer.resized_by_user());
    EXPECT_EQ(sizer.follow(dragged, {}, large_room), (WindowPlace{150, 80, 700, 550}));
}

TEST(WindowSizer, AWindowManagerThatAnswersLateChangesNothing) {
    const WindowPlace plain{300, 40, 700, 640};
    WindowSizer sizer(plain);
    sizer.follow(plain, debugger, small_room);
    sizer.follow(plain, debugger, small_room);
    sizer.follow(small_room(), debugger, small_room);
    EXPECT_EQ(sizer.plain(), plain);
}

TEST(WindowSizer, BringsAWindowBackFromAScreenThatIsGone) {
    EXPECT_EQ(desktop::keep_within({3000, -500, 700, 900}, small_room()),
              (WindowPlace{580, 20, 700, 700}));
}

TEST(PictureScale, IsWholeUnlessItIsToFitOrHasToShrink) {
    // The paper is 256 by 192 pixels, a small border is 16 wide and a full one 48.
    using desktop::picture_scale;
    EXPECT_EQ(picture_scale(1000, 672, {}), 3);
    EXPECT_EQ(picture_scale(1000, 671, {}), 2);
    EXPECT_EQ(picture_scale(1000, 576, {.border = PictureStyle::Border::none}), 3);
    EXPECT_EQ(picture_scale(1000, 720, {.fit_window = true}), 2.5F);
    EXPECT_EQ(picture_scale(640, 720, {true, PictureStyle::Border::none}), 2.5F);
    EXPECT_EQ(picture_scale(144, 500, {}), 0.5F);
}

} // namespace
} // namespace acolyte::test
