// Getting files into and out of the window: dialogs, drops, the disk panel and the firmware page.
#include "support/rig.hpp"
#include "support/test_data.hpp"
#include "window_fixture.hpp"

namespace acolyte::test {
namespace {

TEST_F(Window, OpensDisksByDialogAndByDropAndSurvivesABadOne) {
    app.start({disk_running("red.mgt", "BORDER 2")});
    ASSERT_TRUE(app.border_becomes(red));

    app.press("F3");
    ASSERT_TRUE(app.shows({"Name or path", "Open and run"}));
    app.type_in_text_box(disk_running("green.mgt", "BORDER 4").string() + "\r");
    ASSERT_TRUE(app.border_becomes(green));

    app.drop(temp_file("bad.mgt", "not a disk"));
    ASSERT_TRUE(app.shows({"OK", "Acolyte"})) << "a message";
    app.press("Escape");
    EXPECT_EQ(app.report().state("dialog_open"), 0);
    ASSERT_TRUE(app.border_becomes(green));

    app.drop(disk_running("yellow.mgt", "BORDER 6"));
    EXPECT_TRUE(app.border_becomes(yellow));
}

TEST_F(Window, LoadsATapeShowsItsPrintoutAndSavesASnapshot) {
    const Path tape = temp_tape("a.tap", "1 LPRINT \"hello\": BORDER 4");
    app.start({tape, "--printer", temp_path("printout.txt")});
    EXPECT_TRUE(app.border_becomes(green));
    EXPECT_TRUE(app.shows({"hello", "Printer"}));
    EXPECT_EQ(text_of(read_bytes(temp_path("printout.txt"))), "hello\n");

    app.press("F2");
    ASSERT_TRUE(app.shows({"spectrum.state", "Save as"}));
    app.type_in_text_box(temp_path("a.szx").string() + "\r");
    ASSERT_TRUE(exists(temp_path("a.szx")));
    const auto saved = media::decode_snapshot(read_bytes(temp_path("a.szx")), media::Format::szx);
    EXPECT_EQ(saved.snapshot.port_fe & 7, 4);
}

TEST_F(Window, ADiskWithNoAutoFileShowsItsPanelWhichRunsAddsAndEdits) {
    const Path disk = temp_disk(
        "a.mgt", {filesystem::NewFile::basic("red", filesystem::encode_program("1 BORDER 2"), 1)});
    app.start({disk});
    ASSERT_TRUE(app.eventually([&] { return app.report().state("width") > 1200; }));
    app.double_click({"red", "Disks/Files"});
    ASSERT_TRUE(app.border_becomes(red));

    app.point_at({"Drive 1", "Disks"});
    app.drop(temp_file("extra.bin", "abc"));
    app.type_in_text_box("\r");
    ASSERT_TRUE(app.eventually([&] { return read_directory(read_volume(disk)).size() == 2; }));

    // The map starts with the directory's first sector. In that, change the r of "red" to a b.
    app.click_top_left_corner({"Map", "Disks"});
    app.click({"72", "Disks/Preview"});
    app.type("62");
    app.click({"Write", "Disks"});
    EXPECT_TRUE(
        app.eventually([&] { return read_directory(read_volume(disk)).at(0).name == "bed"; }));
}

/// Makes a quick save, and returns the names of the BASIC and the DOS that are in it.
std::string firmware_in_use(WindowDriver& app) {
    const Path state = media::user_data_folder() / "quick.state";
    std::filesystem::remove(state);
    app.press("shift+F2");
    const media::Firmware saved =
        media::firmware_in(session::decode_state(read_unpacked(state)).machine, "");
    return saved.basic.name + ", " + saved.dos.name;
}

TEST_F(Window, ImportsDroppedFirmwareAndRemembersTheChoiceOfTheOriginalDos) {
    REQUIRE_TEST_DATA();
    const Path data = media::user_data_folder();
    const Path disk = disk_running("a.mgt", "BORDER 4");
    const Bytes contents = read_bytes(disk);
    app.start({disk});
    ASSERT_TRUE(app.border_becomes(green));

    app.drop(temp_file("any name", read_data("roms/128-0.rom")));
    ASSERT_TRUE(app.shows({"Imported:", "Firmware"}));
    EXPECT_TRUE(exists(data / "roms/128-0.rom"));
    temp_file("folder/1", read_data("roms/128-1.rom"));
    temp_file("folder/2", read_data("roms/plusd.rom"));
    temp_file("folder/3", read_data("system/gplusdos-2a.tap"));
    app.drop(temp_path("folder"));
    ASSERT_TRUE(app.eventually([&] { return exists(data / "system/G+DOS 2a.sys"); }));
    EXPECT_EQ(firmware_in_use(app), "OpenSE BASIC, Acolyte DOS") << "the program runs on";

    app.click({.text = "Original", .in = "Firmware", .after = "DOS"});
    ASSERT_TRUE(app.eventually([] {
        return desktop::read_preferences(desktop::preferences_file()).dos ==
               media::Preference::original;
    }));
    app.click({"Restart", "Firmware"});
    ASSERT_TRUE(app.eventually([&] { return !app.report().window("Firmware"); }));
    EXPECT_EQ(firmware_in_use(app), "Sinclair BASIC, G+DOS 1a");
    EXPECT_EQ(app.quit(), 0);

    app.start({disk});
    ASSERT_TRUE(app.border_becomes(green));
    EXPECT_EQ(firmware_in_use(app), "Sinclair BASIC, G+DOS 1a");
    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(read_bytes(disk), contents);

    app.start({disk, "--dos", "auto"});
    ASSERT_TRUE(app.border_becomes(green));
    EXPECT_EQ(firmware_in_use(app), "Sinclair BASIC, Acolyte DOS");
}

} // namespace
} // namespace acolyte::test
