// The window asks before it replaces a file or drops work, and can take its edits back.
#include "support/process.hpp"
#include "window_fixture.hpp"

namespace acolyte::test {
namespace {

using filesystem::NewFile;

std::size_t file_count(const Path& disk) {
    return read_directory(read_volume(disk)).size();
}

/// Returns a disk with no auto file, for which the disk panel opens by itself.
Path game_disk(const std::string& name) {
    return temp_disk(name, {NewFile::basic("red", filesystem::encode_program("1 BORDER 2"), 1)});
}

TEST_F(Window, RepeatedClicksAndEntersDoNotReplaceAFile) {
    const Path precious = game_disk("blank.mgt");
    const Bytes before = read_bytes(precious);
    app.start({game_disk("a.mgt")});
    ASSERT_TRUE(app.eventually([&] { return app.report().state("width") > 1200; }));
    app.click({"New…", "Disks"});
    app.click({"Save", "Make a blank disk"});
    ASSERT_TRUE(app.shows({"Listening", question}));
    app.click_again();
    for (int round = 0; round < 2; ++round) {
        ASSERT_TRUE(app.shows({"Listening", question}));
        app.press("Return");
        ASSERT_TRUE(app.shows({"Save", "Make a blank disk"})) << "Enter means Cancel";
        app.type_in_text_box("\r");
    }
    EXPECT_EQ(read_bytes(precious), before);

    ASSERT_TRUE(app.shows({"Listening", question}));
    app.press("Left");
    app.press("Return");
    ASSERT_TRUE(app.eventually([&] { return file_count(precious) == 0; }));
    app.click({"Versions", "Disks"});
    app.click({"Restore", "Disks/Preview"});
    answer("Restore it");
    EXPECT_TRUE(app.shows({"red", "Disks/Files"}));
    EXPECT_EQ(read_bytes(precious), before);
}

TEST_F(Window, AsksAboutSectorEditsAndUndoesItsOwnEditsInTurn) {
    const Path disk = game_disk("a.mgt");
    const Bytes before = read_bytes(disk);
    app.start({disk});
    ASSERT_TRUE(app.eventually([&] { return app.report().state("width") > 1200; }));
    app.point_at({"Drive 1", "Disks"});
    app.drop(temp_file("extra.bin", "abc"));
    app.type_in_text_box("\r");
    ASSERT_TRUE(app.eventually([&] { return file_count(disk) == 2; }));

    // The map starts with the directory's first sector. In that, change the r of "red" to a b.
    app.click_top_left_corner({"Map", "Disks"});
    app.click({"72", "Disks/Preview"});
    app.type("62");
    app.click_top_left_corner({"Map", "Disks"});
    answer("Cancel");
    app.choose_from_menu("File", "Quit");
    answer("Cancel");
    app.click({"Drive 2", "Disks"});
    answer("Write them");
    ASSERT_TRUE(
        app.eventually([&] { return read_directory(read_volume(disk)).at(0).name == "bed"; }));

    app.click({"Drive 1", "Disks"});
    app.click({"Undo", "Disks"});
    ASSERT_TRUE(app.shows({"red", "Disks/Files"}));
    EXPECT_EQ(file_count(disk), 2U);
    app.click({"Undo", "Disks"});
    EXPECT_TRUE(app.eventually([&] { return read_bytes(disk) == before; }));
}

class WindowAfterRecording : public Window {
protected:
    /// Plays a recording to its end, and then lets its program SAVE.
    void SetUp() override {
        const Path disk =
            disk_running("a.mgt", "BORDER 4: PAUSE 0: SAVE d1\"mine\": BORDER 2: PAUSE 0");
        ASSERT_EQ(run(acolyte_command({"exec", disk, "--model", "48k", "--record",
                                       temp_path("run.rec"), "-c", "frames 250"}))
                      .status,
                  0);
        app.start({temp_path("run.rec")});
        app.choose_from_menu("Recording", "Hurry to the end");
        ASSERT_TRUE(app.shows({"played to its end,", "Status"}));
        app.press("alt+p");
        ASSERT_TRUE(app.basic_waits_in(session::Waiting::prompt));
        app.type("x");
        ASSERT_TRUE(app.border_becomes(red));
        ASSERT_TRUE(app.shows({"unsaved", "Status"}));
    }
};

TEST_F(WindowAfterRecording, AsksWhereTheDiskShouldGo) {
    app.choose_from_menu("File", "Quit");
    answer("Cancel");
    app.choose_from_menu("File", "Eject drive 1");
    answer("Save as…");
    app.type_in_text_box("\r");
    ASSERT_TRUE(app.shows({"empty 2:", "Status"}));
    EXPECT_EQ(file_count(temp_path("copy.mgt")), 2U);
    EXPECT_EQ(app.quit(), 0);
    EXPECT_FALSE(exists(temp_path("run-drive1.mgt")));
}

TEST_F(WindowAfterRecording, RescuesTheDiskIfItIsClosedWithNoAnswer) {
    app.choose_from_menu("File", "Quit");
    ASSERT_TRUE(app.shows({"Listening", question}));
    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(file_count(temp_path("run-drive1.mgt")), 2U);
}

} // namespace
} // namespace acolyte::test
