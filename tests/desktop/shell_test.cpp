// The parts of the window's shell that draw nothing.
#include "desktop/debugger/layout_store.hpp"
#include "desktop/dialogs/announcer.hpp"
#include "desktop/dialogs/folder_listing.hpp"
#include "desktop/dialogs/message_queue.hpp"
#include "desktop/input/hex_editor.hpp"
#include "desktop/input/shortcuts.hpp"
#include "desktop/shell/preferences_store.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::Action;
using desktop::FileFilter;
using desktop::HexEditor;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(MessageQueue, ShowsMessagesAndErrorsInTheOrderInWhichTheyCame) {
    desktop::MessageQueue messages;
    messages.attempt([] {});
    EXPECT_EQ(messages.current(), nullptr);
    messages.add("first");
    messages.attempt([] { throw Error("second"); });
    for (const std::string expected : {"first", "second"}) {
        ASSERT_THAT(messages.current(), testing::Pointee(expected));
        messages.dismiss();
    }
    EXPECT_EQ(messages.current(), nullptr);
}

TEST(MessageQueue, DoesNotHideAFaultInTheProgram) {
    desktop::MessageQueue messages;
    EXPECT_THROW(messages.attempt([] { throw std::logic_error("fault"); }), std::logic_error);
}

TEST(Announcer, ShowsTheLatestLineForFourSeconds) {
    desktop::Announcer announcer;
    EXPECT_EQ(announcer.line_at(0), "");
    announcer.announce("Saved", 10);
    announcer.announce("Loaded", 12);
    EXPECT_EQ(announcer.line_at(15.9), "Loaded");
    EXPECT_EQ(announcer.line_at(16), "");
}

TEST(PreferencesStore, WritesOnlyAfterAChange) {
    desktop::PreferencesStore store{desktop::Preferences()};
    store.save_if_changed();
    EXPECT_FALSE(exists(desktop::preferences_file()));
    store.current().full_screen = true;
    store.save_if_changed();
    EXPECT_TRUE(desktop::read_preferences(desktop::preferences_file()).full_screen);
}

TEST(PreferencesStore, NeverWritesIfTheFileCouldNotBeRead) {
    desktop::PreferencesStore store(std::nullopt);
    store.current().full_screen = true;
    store.save_if_changed();
    EXPECT_FALSE(exists(desktop::preferences_file()));
}

TEST(PreferencesStore, ReportsAFailureToWriteOnlyOnce) {
    temp_file("user-config", "a file where the folder should be");
    desktop::PreferencesStore store{desktop::Preferences()};
    store.current().full_screen = true;
    EXPECT_THROW(store.save_if_changed(), Error);
    EXPECT_NO_THROW(store.save_if_changed());
}

TEST(LayoutStore, LoadsOnceAndSavesAChange) {
    desktop::write_layout(desktop::layout_file(), {.width = 1000});
    desktop::LayoutStore store;
    store.load_once();
    store.current().left_tab = "Console";
    store.load_once();
    store.save_if_changed();
    EXPECT_EQ(desktop::read_layout(desktop::layout_file()),
              (desktop::Layout{.width = 1000, .left_tab = "Console"}));
}

TEST(LayoutStore, LeavesADamagedFileAlone) {
    media::make_folder(desktop::layout_file().parent_path());
    media::write_file(desktop::layout_file(), bytes_of("rows ="));
    desktop::LayoutStore store;
    EXPECT_THAT(error_of([&] { store.load_once(); }), HasSubstr("line 1"));
    store.current().rows = 0.2;
    store.save_if_changed();
    EXPECT_EQ(text_of(read_bytes(desktop::layout_file())), "rows =");
}

TEST(Shortcuts, EachActionIsFoundByItsOwnKey) {
    for (const desktop::Shortcut& shortcut : desktop::shortcuts) {
        SDL_Keysym key{};
        key.sym = shortcut.key;
        key.mod = shortcut.modifier | KMOD_NUM;
        EXPECT_EQ(desktop::find_shortcut(key), &shortcut) << shortcut.label;
        EXPECT_EQ(&desktop::shortcut_for(shortcut.action), &shortcut) << shortcut.label;
    }
}

TEST(Shortcuts, ALetterWithoutLeftAltIsTheSpectrums) {
    SDL_Keysym key{};
    key.sym = desktop::shortcut_for(Action::toggle_disks).key;
    EXPECT_EQ(desktop::find_shortcut(key), nullptr);
    key.mod = KMOD_RALT;
    EXPECT_EQ(desktop::find_shortcut(key), nullptr);
}

std::vector<HexEditor::Edit> type_into(HexEditor& editor, std::u32string_view characters) {
    std::vector<HexEditor::Edit> edits;
    for (const char32_t character : characters)
        if (const auto edit = editor.type(character))
            edits.push_back(*edit);
    return edits;
}

TEST(HexEditor, PairsOfDigitsFillOneByteAfterAnotherAndWrapRound) {
    HexEditor editor;
    editor.begin(255, 256);
    EXPECT_THAT(type_into(editor, U"aB g£\u0141 0 7c"),
                ElementsAre(HexEditor::Edit{255, 0xAB}, HexEditor::Edit{0, 0x07}));
    EXPECT_EQ(editor.text_for(1, 0x55), "c_");
    EXPECT_EQ(editor.text_for(2, 0x55), "55");
}

TEST(HexEditor, AHalfTypedByteIsDroppedWhenTheSelectionChanges) {
    HexEditor editor;
    editor.begin(1, 256);
    editor.type('1');
    editor.end();
    EXPECT_THAT(type_into(editor, U"23"), ElementsAre());
    editor.begin(9, 256);
    EXPECT_THAT(type_into(editor, U"45"), ElementsAre(HexEditor::Edit{9, 0x45}));
}

std::vector<std::string> names_listed(FileFilter filter, bool show_all) {
    std::vector<std::string> names;
    for (const auto& entry : desktop::list_folder(temp_path("list"), filter, show_all).entries)
        names.push_back(entry.name);
    return names;
}

TEST(FolderListing, PutsFoldersFirstAndFiltersTheFiles) {
    media::make_folder(temp_path("list/zoo"));
    for (const std::string name : {"B.MGT", "a.tap", "c.rom", "d.txt", ".e.mgt"})
        temp_file("list/" + name, "x");
    EXPECT_THAT(names_listed(FileFilter::openable, false),
                ElementsAre("..", "zoo", "a.tap", "B.MGT"));
    EXPECT_THAT(names_listed(FileFilter::openable_or_firmware, false),
                ElementsAre("..", "zoo", "a.tap", "B.MGT", "c.rom"));
    EXPECT_THAT(names_listed(FileFilter::any, false),
                ElementsAre("..", "zoo", "a.tap", "B.MGT", "c.rom", "d.txt"));
    EXPECT_THAT(names_listed(FileFilter::openable, true),
                ElementsAre("..", "zoo", ".e.mgt", "a.tap", "B.MGT", "c.rom", "d.txt"));
}

TEST(FolderListing, SaysWhyAFolderCannotBeReadAndStillOffersItsParent) {
    EXPECT_THAT(names_listed(FileFilter::any, true), ElementsAre(".."));
    EXPECT_NE(desktop::list_folder(temp_path("list"), FileFilter::any, true).problem, "");
}

} // namespace

} // namespace acolyte::test
