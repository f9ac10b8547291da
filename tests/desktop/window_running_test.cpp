// Running a Spectrum in the window: its picture and keys, the menus, rewinding and recording.
#include "support/rig.hpp"
#include "window_fixture.hpp"

#include <gmock/gmock.h>
#include <memory>

namespace acolyte::test {
namespace {

using session::Waiting;
using spectrum::Picture;

/// Waits until the window shows each of the reference's pixels as exactly two by two of its own.
testing::AssertionResult shows_picture_of(const Rig& reference, WindowDriver& app) {
    const auto pixels = std::make_unique<Picture::Pixels>();
    reference.machine().video().picture().render(*pixels);
    return app.eventually([&] {
        const Screenshot shot = app.picture();
        if (shot.width != Picture::width * 2 || shot.pixels.size() != pixels->size() * 4)
            return false;
        for (int i = 0; i < std::ssize(shot.pixels); ++i) {
            const int x = i % shot.width;
            const int y = i / shot.width;
            const auto [r, g, b] = spectrum::rgb_of((*pixels)[y / 2 * Picture::width + x / 2]);
            if (shot.at(x, y) != static_cast<u32>(r << 16 | g << 8 | b))
                return false;
        }
        return true;
    });
}

TEST_F(Window, RunsTheDemoDiskAndTakesKeys) {
    Rig reference(free_firmware({spectrum::Model::zx128k, mgt::Interface::disciple}));
    reference.session.open_demo();
    reference.run("until-text \"on this window\"\nframes 5");
    app.start({});
    ASSERT_TRUE(shows_picture_of(reference, app));
    EXPECT_EQ(app.report().picture().left, 0);
    EXPECT_EQ(app.report().picture().top, app.report().window("##MainMenuBar").value().bottom);
    // These two are known from the demo's source: the top of the A, and the disk's blue.
    EXPECT_EQ(app.picture().at(2 * (48 + 24), 2 * (48 + 24)), 0xFF0000U);
    EXPECT_EQ(app.picture().at(2 * (48 + 26), 2 * (48 + 100)), 0x0000FFU);

    app.press("1");
    reference.run("key 1\nuntil-text \"Press a key\"\nframes 5");
    ASSERT_TRUE(shows_picture_of(reference, app));
    app.press("space");
    reference.run("key space\nuntil-text \"on this window\"\nframes 5");
    ASSERT_TRUE(shows_picture_of(reference, app));

    app.press("4");
    ASSERT_TRUE(app.border_becomes(white));
    ASSERT_TRUE(app.basic_waits_in(Waiting::editor_48));
    const std::string line = "border 2: cls: print \"Hi, [all] (1+1=2)?\": pause 0";
    app.type(line + "x\b\r");
    reference.run("key 4\nbasic " + line + "\nframes 5");
    EXPECT_EQ(reference.rows().front(), "Hi, [all] (1+1=2)?");
    EXPECT_TRUE(shows_picture_of(reference, app));
    EXPECT_EQ(app.quit(), 0);
}

TEST_F(Window, MenusChangeTheMachineAndDisksAreSaved) {
    // Only a 128K has another bank to put at C000.
    const Path disk = disk_running(
        "a.mgt",
        "CLEAR 32767: POKE 49152,4: OUT 32765,17: POKE 49152,2: OUT 32765,16: LET c=PEEK 49152: "
        "SAVE d1;STR$ c CODE 0,1: BORDER c");
    app.start({disk});
    ASSERT_TRUE(app.border_becomes(green));
    EXPECT_TRUE(app.eventually([&] { return read_directory(read_volume(disk)).size() == 2; }));

    app.choose_from_menu("Machine", "Spectrum 48K");
    answer("Restart");
    ASSERT_TRUE(app.border_becomes(red));
    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(read_directory(read_volume(disk)).back().name, "2");
}

TEST_F(Window, RewindsWhileItsKeyIsHeld) {
    app.start({disk_running("a.mgt", "BORDER 4: PAUSE 0: BORDER 2: PAUSE 0"), "--model", "48k"});
    ASSERT_TRUE(app.border_becomes(green));
    // Rewinding goes back several frames at a time, and must not jump over the green ones.
    app.run_spectrum_frames(25);
    app.press("a");
    ASSERT_TRUE(app.border_becomes(red));
    app.hold("F4");
    EXPECT_TRUE(app.border_becomes(green));
    app.release("F4");
}

TEST_F(Window, RecordsARunThatReplaysHeadlessAndPlaysItToItsFirstDifference) {
    const Path recording = temp_path("run.rec");
    app.start({disk_running("a.mgt", "BORDER 4: PAUSE 0: LET c=VAL INKEY$: SAVE d1\"x\": BORDER c"),
               "--record", recording});
    ASSERT_TRUE(app.border_becomes(green));
    ASSERT_TRUE(app.basic_waits_in(Waiting::prompt));
    app.hold("2");
    app.run_spectrum_frames(15);
    app.release("2");
    ASSERT_TRUE(app.border_becomes(red));
    EXPECT_EQ(app.quit(), 0);
    const Bytes disk = read_bytes(temp_path("a.mgt"));
    EXPECT_EQ(run(acolyte_command({"replay", recording})).status, 0);

    app.start({recording});
    EXPECT_TRUE(app.border_becomes(red));
    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(read_bytes(temp_path("a.mgt")), disk);

    std::string text(text_of(read_bytes(recording)));
    app.start({temp_file("edited.rec", text.replace(text.find(" keys 2"), 7, " keys 6"))});
    EXPECT_TRUE(app.shows({"Run", "Debugger"}));
    EXPECT_TRUE(app.eventually([&] { return app.report().state("width") == 1280; }));
}

TEST_F(Window, PastesSavesQuicklyTakesScreenshotsAndRemembers) {
    std::filesystem::remove(desktop::preferences_file());
    app.start({disk_running("a.mgt", "BORDER 4")});
    ASSERT_TRUE(app.border_becomes(green));
    app.click({"Got it", "Hint"});
    ASSERT_TRUE(app.eventually([&] { return !app.report().window("Hint"); }));
    app.press("shift+F2");
    const Path data = media::user_data_folder();
    ASSERT_TRUE(exists(data / "quick.state"));

    app.copy_to_clipboard("5 let c=6\r\n6 border c\r\nrun 5");
    app.press("alt+v");
    ASSERT_TRUE(app.border_becomes(yellow));
    app.press("alt+s");
    EXPECT_TRUE(exists(data / "screenshots/a.png"));
    app.press("shift+F3");
    ASSERT_TRUE(app.border_becomes(green));

    app.choose_from_menu("Machine", "Spectrum 48K");
    answer("Restart");
    EXPECT_TRUE(app.eventually([] {
        return desktop::read_preferences(desktop::preferences_file()).model ==
               spectrum::Model::zx48k;
    }));
    const desktop::Preferences remembered = desktop::read_preferences(desktop::preferences_file());
    EXPECT_FALSE(remembered.show_hint);
    EXPECT_THAT(remembered.recent, testing::ElementsAre(temp_path("a.mgt")));
}

} // namespace
} // namespace acolyte::test
