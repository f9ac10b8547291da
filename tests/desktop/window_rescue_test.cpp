// Rescuing a disk in the real window, with the mouse and from the keyboard alone.
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/archive.hpp"
#include "broken_disk.hpp"
#include "window_fixture.hpp"

namespace acolyte::test {
namespace {

class WindowRescue : public Window {
protected:
    std::vector<filesystem::File> files() const { return read_catalogue(read_volume(disk)).files; }

    void press_each(const std::vector<std::string>& keys) {
        for (const std::string& key : keys)
            app.press(key);
    }
    /// Gives the answer that is next to Cancel.
    void agree_by_keys() {
        ASSERT_TRUE(app.shows({"Listening", question}));
        press_each({"Left", "Return"});
    }
    testing::AssertionResult confirms(const std::string& line) {
        return app.shows({line, "Disks"});
    }

    const Path disk = broken_disk("old.mgt");
};

TEST_F(WindowRescue, ExportsRepairsAddsErasesAndRecoversWithTheMouse) {
    temp_file("in/one.bin", "1");
    temp_file("in/two.bin", "22");
    app.start({disk});
    ASSERT_TRUE(confirms("The disk has 1 fault,"));
    app.click({"Export all…", "Disks"});
    app.click({"As bytes"});
    app.click({"Choose", "Export into a folder"});
    ASSERT_TRUE(confirms("Exported 3 files"));
    EXPECT_TRUE(app.shows({"\"data\" is damaged:", "Disks/Preview"}));
    EXPECT_TRUE(exists(temp_path("old/data (damaged).bin")));

    app.click({"Check", "Disks"});
    EXPECT_TRUE(app.shows({"its chain ends after 2 of 6 sectors", "Disks/Preview"}));
    app.click({"Repair…", "Disks"});
    answer("Repair this disk");
    ASSERT_TRUE(confirms("Repaired the disk"));
    EXPECT_EQ(read_contents(read_volume(disk), files().at(1)), data_of_broken_disk);

    app.click({"Add files…", "Disks"});
    app.double_click({"in/", "Items"});
    app.click({"one.bin", "Items"});
    app.click_with("shift", {"two.bin", "Items"});
    app.click({"Open", "Add files"});
    app.click({"Autostart 2"});
    app.type_in_text_box("32769\r");
    ASSERT_TRUE(confirms("Added 2 files"));
    EXPECT_EQ(details_of(files().at(4)), "at 32768, runs 32769");

    app.click({"data", "Disks/Files"});
    app.click_with("ctrl", {"red", "Disks/Files"});
    app.click({"Erase…", "Disks"});
    ASSERT_TRUE(app.shows({"Listening", question}));
    app.point_at({"sure?", question});
    app.click({.text = "Erase", .in = question, .after = "files?"});
    ASSERT_TRUE(confirms("Erased 2 files"));
    EXPECT_EQ(files().size(), 3U);
    app.click({"Erased files", "Disks"});
    app.click_with("shift", {"data", "Disks/Files"});
    app.click({"Recover", "Disks"});
    ASSERT_TRUE(confirms("Recovered 2 files"));
    EXPECT_EQ(files().size(), 5U);
}

TEST_F(WindowRescue, RenamesErasesRepairsAddsAndRunsFromTheKeyboard) {
    temp_file("extra code.bin", "abc");
    app.start({disk});
    ASSERT_TRUE(confirms("The disk has 1 fault,"));
    app.press("alt+d");
    ASSERT_TRUE(confirms("Escape gives the keys back."));

    press_each({"End", "Tab", "Tab", "Tab", "Return"});
    app.type_in_text_box("red\r");
    ASSERT_TRUE(app.shows({"already a file called", "Rename"}));
    app.type("blue\r");
    ASSERT_TRUE(confirms("Renamed"));
    EXPECT_EQ(files().at(2).name, "blue");

    press_each({"Left", "Left", "Left", "shift+Up", "Delete"});
    agree_by_keys();
    ASSERT_TRUE(confirms("Erased 2 files"));
    app.press("ctrl+z");
    ASSERT_TRUE(confirms("Undone: Erased 2 files"));
    EXPECT_EQ(files().size(), 3U);

    // Going back from the list passes Protected, Undo and Export all.
    press_each({"shift+Tab", "Left", "Left", "Left", "Return"});
    app.type_in_text_box("ext\t\r");
    ASSERT_TRUE(app.shows({"Autostart", "Add to the disk"}));
    app.type_in_text_box("code\t$9000\t36865\r");
    ASSERT_TRUE(confirms("Added \"code\""));
    EXPECT_EQ(details_of(files().at(3)), "at 36864, runs 36865");

    app.press("Escape");
    app.press("alt+d");
    app.type(std::string(9, '\t') + " \t\r");
    agree_by_keys();
    ASSERT_TRUE(confirms("Repaired the disk"));
    EXPECT_TRUE(find_faults(read_volume(disk)).empty());

    // The map's first sector has the name "red", whose first letter becomes a b.
    press_each({"Tab", "Tab", "Return", "Right"});
    app.type("62");
    press_each({"shift+Tab", "Left", "Left", "Return"});
    ASSERT_TRUE(confirms("Wrote track 0 sector 1"));
    EXPECT_EQ(files().at(0).name, "bed");

    press_each({"Escape", "alt+d", "Home", "Return"});
    EXPECT_TRUE(app.border_becomes(red));
    EXPECT_FALSE(app.report().find({"Escape gives the keys back.", "Disks"}));
}

TEST_F(WindowRescue, ASaveDialogLeavesAZipAddsTheExtensionAndTakesARetypedName) {
    const Bytes game = read_bytes(disk_running("green.mgt", "BORDER 4"));
    temp_file("two.zip",
              media::put_in_zip(media::put_in_zip({}, "a.mgt", read_bytes(disk)), "b.mgt", game));
    const Path precious = temp_file("mine.state", "precious");
    app.start({disk_running("red.mgt", "BORDER 2")});
    app.press("F3");
    app.type_in_text_box("tw\t\r");
    press_each({"Next", "Return"});
    ASSERT_TRUE(app.border_becomes(green));

    app.press("F2");
    app.type_in_text_box("mine\r");
    ASSERT_TRUE(app.shows({"mine.state exists already,", question}));
    app.press("Escape");
    app.type_in_text_box("nowhere/x\r");
    ASSERT_TRUE(app.shows({"There is no folder", "Save as"}));
    // What is typed straight after Enter is not lost either.
    media::make_folder(temp_path("saves"));
    app.type("saves\rother\r");
    EXPECT_TRUE(app.eventually([] { return exists(temp_path("saves/other.state")); }));
    EXPECT_EQ(text_of(read_bytes(precious)), "precious");
}

TEST_F(WindowRescue, TheFirmwarePageTakesTheKeyboardUntilEscape) {
    app.start({disk_running("red.mgt", "BORDER 2")});
    app.choose_from_menu("Machine", "Firmware…");
    // Going back from Import passes "To suit the disk" and reaches the original DOS.
    press_each({"shift+Tab", "Left", "space"});
    EXPECT_TRUE(app.eventually([] {
        return desktop::read_preferences(desktop::preferences_file()).dos ==
               media::Preference::original;
    }));
    app.press("Escape");
    EXPECT_FALSE(app.report().window("Firmware"));
}

} // namespace
} // namespace acolyte::test
