// The state behind the disk panel and the debugger's panels. None of these tests needs a display.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "desktop/debugger/calls_panel.hpp"
#include "desktop/debugger/command_history.hpp"
#include "desktop/debugger/paging_panel.hpp"
#include "desktop/debugger/tab_group.hpp"
#include "desktop/panels/disk/catalogue_table.hpp"
#include "desktop/panels/disk/file_preview.hpp"
#include "desktop/panels/disk/sector_editor.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>
#include <imgui.h>

namespace acolyte::test {
namespace {

using filesystem::NewFile;
using filesystem::Place;
using testing::ElementsAre;
using testing::HasSubstr;

/// A disk with two files, as the disk panel has read it.
class DiskPanelParts : public testing::Test {
protected:
    DiskPanelParts() { contents.follow(&disk, false, 0); }

    void erase_first_file() {
        media::edit_volume(disk, [](filesystem::Volume& volume) { erase_file(volume, 1); });
    }

    static constexpr Place unused_sector{50, 1};
    floppy::Disk disk = media::to_disk(read_volume(
        temp_disk("a.mgt", {NewFile::basic("prog", filesystem::encode_program("10 CLS")),
                            NewFile::code("data", Bytes{1, 2, 3}, 40000)})));
    desktop::DiskContents contents;
};

TEST_F(DiskPanelParts, ADiskIsReadAgainOnlyWhenItChangesAndSeldomWhileBusy) {
    EXPECT_FALSE(contents.follow(&disk, false, 0.1));
    erase_first_file();
    EXPECT_FALSE(contents.follow(&disk, true, 0.4));
    EXPECT_NE(contents.find_file(1), nullptr);
    EXPECT_TRUE(contents.follow(&disk, true, 0.5));
    EXPECT_EQ(contents.find_file(1), nullptr);
    contents.follow(nullptr, false, 0.6);
    EXPECT_FALSE(contents.has_disk());
}

TEST_F(DiskPanelParts, TheSelectionMovesOnlyWhenItsFileIsNoLongerListed) {
    desktop::CatalogueTable table(contents);
    const auto selected_name = [&] {
        contents.follow(&disk, false, 0);
        table.follow_catalogue();
        return table.current() != nullptr ? table.current()->name : "";
    };
    EXPECT_EQ(selected_name(), "prog");
    erase_first_file();
    EXPECT_EQ(selected_name(), "data");
    contents.list_erased(true);
    EXPECT_EQ(selected_name(), "prog");
}

TEST_F(DiskPanelParts, ProgramsAndTextAreShownAsLines) {
    const filesystem::File& program = contents.catalogue().files.at(0);
    const filesystem::File& code = contents.catalogue().files.at(1);
    EXPECT_THAT(desktop::readable_lines(program, read_contents(contents.volume(), program)),
                testing::Contains(HasSubstr("CLS")));
    EXPECT_THAT(desktop::readable_lines(code, {'a', '\r', 'b'}), ElementsAre("a", "b"));
    EXPECT_THAT(desktop::readable_lines(code, {'a', 1}), ElementsAre());
}

TEST_F(DiskPanelParts, AnEditedSectorIsWrittenToTheDisk) {
    desktop::SectorEditor editor(contents);
    editor.open(unused_sector);
    editor.set_byte(5, 0xAB);
    EXPECT_TRUE(editor.modified());
    editor.write_to(disk);
    editor.mark_written();
    EXPECT_FALSE(editor.modified());
    EXPECT_EQ(media::sector_at(disk, unused_sector).data.at(5), 0xAB);
    editor.open({50, 11});
    EXPECT_EQ(editor.place(), std::nullopt);
}

TEST_F(DiskPanelParts, AnEditNeverOverwritesAChangeThatTheMachineHasMade) {
    desktop::SectorEditor editor(contents);
    editor.open(unused_sector);
    editor.set_byte(5, 0xAB);
    media::write_sector(disk, unused_sector, Bytes(filesystem::sector_size, 7));
    contents.follow(&disk, false, 0);
    editor.refresh();
    EXPECT_TRUE(editor.modified());
    EXPECT_THAT(error_of([&] { editor.write_to(disk); }), HasSubstr("changed since it was read"));
    EXPECT_EQ(media::sector_at(disk, unused_sector).data.at(5), 7);
}

TEST(CommandHistory, TheArrowsStopAtTheOldestAndAfterTheLatest) {
    desktop::CommandHistory history;
    EXPECT_EQ(history.previous(), "");
    history.add("one");
    history.add("two");
    for (const char* expected : {"two", "one", "one"})
        EXPECT_EQ(history.previous(), expected);
    for (const char* expected : {"two", "", ""})
        EXPECT_EQ(history.next(), expected);
    EXPECT_EQ(history.previous(), "two");
}

TEST(ConsoleLog, SplitsLinesSpellsOutControlCodesAndDropsTheOldest) {
    desktop::ConsoleLog log;
    log.add("one\ntwo\a\n");
    EXPECT_THAT(log.lines(), ElementsAre("one", "two\\x07"));
    for (std::size_t i = 1; i < desktop::ConsoleLog::most_lines; ++i)
        log.add("more");
    EXPECT_EQ(log.lines().size(), desktop::ConsoleLog::most_lines);
    EXPECT_EQ(log.lines().front(), "two\\x07");
}

TEST(CallsPanel, ListsTheSectorsOfAFoldedRunUpToALimit) {
    std::deque<debug::Call> calls(3);
    calls[0].sectors = {{{}, 1, {9, 9}, false}};
    calls[1].sectors = {{{}, 1, {4, 1}, false}};
    calls[2].sectors = {{{}, 1, {4, 2}, true}, {{}, 1, {4, 3}, true}};
    EXPECT_EQ(desktop::list_sectors(calls, {1, 2}, 3), "4:1 w4:2 w4:3 ");
    EXPECT_EQ(desktop::list_sectors(calls, {1, 2}, 2), "4:1 w4:2 +1");
}

class DebugControl : public testing::Test {
protected:
    std::vector<std::string> paging() const {
        std::vector<std::string> contents;
        for (const desktop::PagedRange& range : desktop::paged_ranges(session.machine()))
            contents.push_back(std::to_string(range.start) + " " + range.contents);
        return contents;
    }

    session::Session session{free_firmware({spectrum::Model::zx128k, mgt::Interface::plusd}), {}};
    desktop::DebugControl control{session};
};

TEST_F(DebugControl, OnlyACommandThatMovesTheMachinePausesIt) {
    control.execute("poke 40000 7");
    EXPECT_EQ(control.log().lines().back(), "> poke 40000 7");
    EXPECT_EQ(session.machine().peek(40000), 7);
    EXPECT_FALSE(control.paused());
    control.execute("step");
    EXPECT_TRUE(control.paused());
    control.execute("next-code");
    EXPECT_FALSE(control.paused());
}

TEST_F(DebugControl, AnErrorStaysInTheStatusUntilTheMachineMoves) {
    control.execute("nonsense");
    EXPECT_THAT(control.status(), HasSubstr("nonsense"));
    EXPECT_EQ(control.log().lines().back(), control.status());
    control.pause_or_resume();
    EXPECT_EQ(control.status(), "");
}

TEST_F(DebugControl, ThePagingPanelSplitsTheFirstSlotWhileTheBoardIsIn) {
    EXPECT_THAT(paging(), ElementsAre("0 ROM 0", "16384 RAM 5, contended, on screen", "32768 RAM 2",
                                      "49152 RAM 0"));
    control.execute("break page-in");
    for (int frame = 0; frame < 200 && !control.run_frame();)
        ++frame;
    ASSERT_TRUE(session.machine().shadow());
    EXPECT_THAT(paging(), ElementsAre("0 +D ROM", "8192 +D RAM", HasSubstr("16384 RAM 5"),
                                      "32768 RAM 2", HasSubstr("49152 RAM")));
}

TEST_F(DebugControl, ATabGroupDrawsTheNamedTabOrElseTheFirst) {
    struct First : desktop::DebugPanel {
        using DebugPanel::DebugPanel;
        void draw() override { control().execute("# first"); }
    };
    struct Second : desktop::DebugPanel {
        using DebugPanel::DebugPanel;
        void draw() override { control().execute("# second"); }
        bool editing() const override { return true; }
    };
    desktop::TabGroup tabs(control);
    tabs.add<First>("First");
    EXPECT_FALSE(tabs.editing());
    tabs.add<Second>("Second");
    EXPECT_TRUE(tabs.editing());

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().DisplaySize = {640, 480};
    ImGui::GetIO().Fonts->Build();
    const auto drawn_with = [&](std::string front) {
        ImGui::NewFrame();
        tabs.draw(front);
        ImGui::EndFrame();
        return control.log().lines().back();
    };
    EXPECT_EQ(drawn_with("Second"), "> # second");
    EXPECT_EQ(drawn_with("A tab of a later version"), "> # first");
    ImGui::DestroyContext();
}

} // namespace

} // namespace acolyte::test
