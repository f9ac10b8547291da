// A player's controls in the window: menus by keyboard, the picture, joystick keys, cheats, slots
// and start modes. The console's long commands are here too, because they share the machine's pace.
#include "window_fixture.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::PictureStyle;
using desktop::Preferences;

Preferences remembered() {
    return desktop::read_preferences(desktop::preferences_file());
}

void press_each(WindowDriver& app, std::initializer_list<const char*> keys) {
    for (const char* key : keys)
        app.press(key);
}

TEST_F(Window, MenusWorkFromTheKeyboardAndThePictureFollowsThem) {
    app.start({disk_running("a.mgt", "BORDER 4: PAUSE 0: BORDER 2"), "--model", "48k"});
    ASSERT_TRUE(app.border_becomes(green));
    app.press("alt+f");
    ASSERT_TRUE(app.shows({"Quick save", "##Menu_00"}));
    app.press("Escape");
    ASSERT_TRUE(app.eventually([&] { return app.report().state("dialog_open") == 0; }));

    // Left goes round to Recording and then to View, whose seventh item is Scanlines.
    press_each(app,
               {"alt+f", "Left", "Left", "Down", "Down", "Down", "Down", "Down", "Down", "Return"});
    ASSERT_TRUE(app.eventually([] { return remembered().picture.scanlines; }));
    // The border is still green, so none of those keys has reached the Spectrum.
    app.run_spectrum_frames(10);
    EXPECT_EQ(app.picture().at(10, 100), green);
    EXPECT_EQ(app.picture().at(10, 101), 0x008100U);

    app.choose_from_menu("View", "No border");
    EXPECT_TRUE(app.eventually([&] {
        return app.report().picture().width() == 352 * 2 && app.picture().at(10, 100) == 0;
    }));
    app.choose_from_menu("View", "Fit to the window");
    // The paper is as wide as the window, which is 704 pixels.
    EXPECT_TRUE(app.eventually([&] { return app.report().picture().width() == 352 * 704 / 256; }));

    app.press("alt+k");
    ASSERT_TRUE(app.shows({"ENTER", "Keyboard"}));
    EXPECT_TRUE(app.eventually([&] {
        const Area picture = app.report().picture();
        const int end_of_paper = picture.top + picture.height() * (48 + 192) / 288;
        return end_of_paper <= app.report().window("Keyboard").value().top;
    }));

    press_each(app, {"alt+Down", "alt+Down", "alt+m"});
    EXPECT_EQ(app.quit(), 0);
    Preferences preferences = remembered();
    EXPECT_EQ(preferences.picture, (PictureStyle{true, PictureStyle::Border::none, true}));
    EXPECT_EQ(preferences.volume, 80);
    EXPECT_TRUE(preferences.mute);
    EXPECT_EQ(preferences.window.height, 649) << "the keyboard's room is not remembered";

    preferences.window = {5000, 30, 500, 400};
    write_preferences(desktop::preferences_file(), preferences);
    app.start({});
    EXPECT_EQ(app.report().state("width"), 500);
    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(remembered().window, (desktop::WindowPlace{1280 - 500, 30, 500, 400}));
}

TEST_F(Window, ChosenKeysWorkACursorJoystickAndCheatsAndSlotsChangeTheGame) {
    // The border is yellow while 5, the Cursor joystick's left, is the only key that is down.
    const Path disk =
        disk_running("game.mgt", "POKE 40000,4: FOR i=0 TO 1 STEP 0: LET j=INKEY$=\"5\": BORDER "
                                 "6*j+(PEEK 40000 AND NOT j): NEXT i");
    temp_file("game.pok", "NRed ##border\nZ 8 40000 2 4\nY\n");
    app.start({disk, "--joystick", "cursor"});
    ASSERT_TRUE(app.border_becomes(green));
    app.choose_from_menu("Options", "Choose its keys…");
    ASSERT_TRUE(app.shows({"Press the key for up.", "Banner"}));
    app.type("qaop ");
    app.hold("o");
    EXPECT_TRUE(app.border_becomes(yellow));
    app.release("o");
    ASSERT_TRUE(app.border_becomes(green));

    press_each(app, {"alt+2", "shift+F2", "alt+c"});
    ASSERT_TRUE(app.shows({"Red ##border"}));
    app.click({"Cheat1"});
    app.press("Escape");
    ASSERT_TRUE(app.border_becomes(red));
    press_each(app, {"alt+3", "shift+F2", "alt+2", "shift+F3"});
    ASSERT_TRUE(app.border_becomes(green));
    press_each(app, {"alt+3", "shift+F3"});
    EXPECT_TRUE(app.border_becomes(red));

    app.drop(temp_file("bad.pok", "NLives\nZ 8 x 0 0"));
    EXPECT_TRUE(app.shows({"line 2: the address"}));
}

TEST_F(Window, ThePictureSaysHowItRunsAndARestartIsRememberedForTheTape) {
    // The border is red on a 48K, which has no other bank to put at C000.
    const Path tape = temp_tape("a.tap", "1 CLEAR 32767: POKE 49152,4: OUT 32765,17: POKE 49152,2: "
                                         "OUT 32765,16: BORDER PEEK 49152: PAUSE 0");
    app.start({"--record", "run.rec"});
    EXPECT_TRUE(app.shows({"Recording", "Badges"}));
    app.drop(tape);
    ASSERT_TRUE(app.border_becomes(green));
    app.click({"48K", "##MainMenuBar"});
    ASSERT_TRUE(app.border_becomes(red));
    ASSERT_TRUE(app.basic_waits_in(session::Waiting::prompt));

    for (const auto& [key, badge] : {std::pair("Next", "Fast forward"), {"F4", "Rewinding"}}) {
        app.hold(key);
        EXPECT_TRUE(app.shows({badge, "Badges"}));
        app.run_spectrum_frames(std::string(key) == "Next" ? 200 : 0);
        app.release(key);
    }
    app.press("alt+Left");
    EXPECT_TRUE(app.shows({"Speed 75%", "Badges"}));
    app.press("F12");
    EXPECT_TRUE(app.shows({"Save a 48K snapshot", "Snapshot button"}));
    app.press("space");
    EXPECT_TRUE(app.eventually([&] { return !app.report().window("Snapshot button"); }));
    app.press("alt+p");
    EXPECT_TRUE(app.shows({"Paused.", "Badges"}));
    EXPECT_EQ(app.quit(), 0);

    app.start({tape});
    EXPECT_TRUE(app.border_becomes(red));
    app.choose_from_menu("File", "Run the demo disk");
    EXPECT_TRUE(app.shows({"Spectrum 128K", "Status"}));
}

TEST_F(Window, AnEndlessConsoleCommandCanBeStoppedAndDoesNotKeepTheWindowOpen) {
    temp_file("a.sym", "my_label EQU 0x9000\n");
    app.start({disk_running("a.mgt", "BORDER 4")});
    ASSERT_TRUE(app.border_becomes(green));
    app.choose_from_menu("File", "Load symbols…");
    app.type_in_text_box("a.sym\r");
    app.press("F6");
    app.click({"Console", "Debugger/Left"});
    app.click({"up and down recall", "Console panel"});
    app.type_in_text_box("print my_label\r");
    EXPECT_TRUE(app.shows({"36864", "Console panel"}));

    app.type_in_text_box("frames 900000\r");
    app.run_spectrum_frames(10);
    EXPECT_FALSE(app.paused());
    app.click({"Stop", "Console panel"});
    EXPECT_TRUE(app.paused());

    app.click({"up and down recall", "Console panel"});
    app.type_in_text_box("basic FOR i=0 TO 1 STEP 0: NEXT i\r");
    app.run_spectrum_frames(60);
    EXPECT_EQ(app.quit(), 0);
}

} // namespace
} // namespace acolyte::test
