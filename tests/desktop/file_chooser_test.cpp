// The rules of the file dialog: filtering, completion, folders, zips and the names of new files.
#include "acolyte/media/archive.hpp"
#include "desktop/dialogs/file_chooser.hpp"
#include "desktop/dialogs/file_names.hpp"
#include "host/folders.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Pick = desktop::ListSelection::Pick;

class FileChooser : public testing::Test {
protected:
    using Purpose = desktop::FileChooser::Purpose;

    FileChooser() {
        for (const std::string name : {"Manic 1.mgt", "manic 2.tap", "jetpac.tap", "notes.txt",
                                       "more/é1.mgt", "more/è2.mgt"})
            temp_file("box/" + name, "x");
        const Bytes disk = read_bytes(temp_disk("disk.mgt"));
        temp_file("box/two.zip",
                  media::put_in_zip(media::put_in_zip({}, "a.mgt", disk), "b.mgt", disk));
        chooser.start_in(box);
    }

    void start(Purpose purpose, const std::string& suggested_name = "") {
        chooser.start({purpose, desktop::FileFilter::openable, suggested_name});
    }
    std::vector<std::string> listed() const {
        std::vector<std::string> names;
        for (const auto& entry : chooser.entries())
            names.push_back(entry.name);
        return names;
    }
    std::string completed(const std::string& text) {
        chooser.type(text);
        chooser.complete();
        return chooser.name();
    }
    std::vector<Path> entered(const std::string& text) {
        chooser.type(text);
        return chooser.accept();
    }

    const Path box = media::real_path(temp_path("box"));
    desktop::FileChooser chooser;
};

TEST_F(FileChooser, TypingFiltersTheFolderThatTheTextLeadsTo) {
    start(Purpose::read);
    chooser.type("ANIC");
    EXPECT_THAT(listed(), ElementsAre("Manic 1.mgt", "manic 2.tap"));
    chooser.type("*.tap");
    EXPECT_THAT(listed(), ElementsAre("jetpac.tap", "manic 2.tap"));
    chooser.type("more/?1.*");
    EXPECT_THAT(listed(), ElementsAre("é1.mgt"));
    chooser.type("no");
    EXPECT_THAT(listed(), IsEmpty());
    chooser.show_all(true);
    EXPECT_THAT(listed(), ElementsAre("notes.txt"));
}

TEST_F(FileChooser, TabCompletesAsFarAsTheNamesAgree) {
    start(Purpose::read);
    EXPECT_EQ(completed("ma"), "Manic ");
    EXPECT_EQ(completed("manic 2"), "manic 2.tap");
    EXPECT_EQ(completed("mo"), "more/");
    EXPECT_EQ(completed("more/"), "more/") << "half of a character is not common";
    EXPECT_EQ(completed("pac"), "jetpac.tap");
    EXPECT_EQ(completed("zzz"), "zzz");
    EXPECT_EQ(completed("~"), "~/");
    EXPECT_EQ(chooser.listed_folder(), media::real_path(media::home_folder()));
}

TEST_F(FileChooser, AFilterOpensNothingUntilItsMatchHasBeenShown) {
    start(Purpose::read);
    EXPECT_THAT(entered("missing.mgt"), IsEmpty());
    EXPECT_THAT(chooser.problem(), HasSubstr("missing.mgt"));
    EXPECT_THAT(entered("jet"), IsEmpty());
    EXPECT_THAT(chooser.accept(), ElementsAre(box / "jetpac.tap"));

    start(Purpose::read_several);
    EXPECT_THAT(entered("m*"), IsEmpty());
    EXPECT_THAT(chooser.accept(), ElementsAre(box / "Manic 1.mgt", box / "manic 2.tap"));

    start(Purpose::read_several);
    chooser.selection().pick(0);
    chooser.selection().pick(1, Pick::range);
    EXPECT_THAT(chooser.accept(), IsEmpty());
    EXPECT_EQ(chooser.problem(), "Only folders are selected");
}

TEST_F(FileChooser, AZipIsAFolderOnlyForReading) {
    start(Purpose::read);
    EXPECT_THAT(entered("two.zip"), IsEmpty());
    EXPECT_THAT(listed(), ElementsAre("..", "a.mgt", "b.mgt"));
    EXPECT_THAT(entered("b.mgt"), ElementsAre(box / "two.zip/b.mgt"));

    start(Purpose::write, "copy.mgt");
    EXPECT_EQ(chooser.listed_folder(), box);
    EXPECT_THAT(entered("two.zip/c.mgt"), IsEmpty());
    EXPECT_THAT(chooser.problem(), HasSubstr("no folder"));
    EXPECT_THAT(entered("c.mgt"), ElementsAre(box / "c.mgt"));
}

TEST_F(FileChooser, GoingUpSelectsTheFolderThatWasLeftAndStopsAtTheRoot) {
    chooser.start_in(box / "more/deleted");
    start(Purpose::read);
    EXPECT_EQ(chooser.listed_folder(), box / "more");
    chooser.go_up();
    EXPECT_EQ(listed().at(chooser.selection().cursor().value()), "more");
    chooser.enter("/");
    chooser.go_up();
    EXPECT_EQ(chooser.listed_folder(), "/");
}

TEST_F(FileChooser, ANameForWritingGoesAlongToAnotherFolder) {
    start(Purpose::write, "copy.mgt");
    EXPECT_THAT(entered("more"), IsEmpty());
    EXPECT_EQ(chooser.name(), "copy.mgt");
    chooser.type("mine");
    chooser.go_up();
    EXPECT_THAT(chooser.accept(), ElementsAre(box / "mine.mgt"));
    EXPECT_EQ(chooser.name(), "mine.mgt") << "it is offered again if it is not to be replaced";
    EXPECT_THAT(entered("*.mgt"), IsEmpty());
    EXPECT_THAT(entered("nowhere/"), IsEmpty());
}

TEST_F(FileChooser, ChoosesAFolderThatExistsOrANewOne) {
    start(Purpose::folder, "game");
    EXPECT_THAT(listed(), ElementsAre("..", "more"));
    EXPECT_THAT(chooser.accept(), ElementsAre(box / "game"));
    start(Purpose::folder, "game");
    EXPECT_THAT(entered("notes.txt"), IsEmpty());
    EXPECT_EQ(chooser.problem(), "notes.txt is a file");
    EXPECT_THAT(entered("more"), IsEmpty());
    EXPECT_THAT(chooser.accept(), ElementsAre(box / "more"));
}

TEST(FileNames, ANameWithNoFittingExtensionGetsTheSuggestedOne) {
    const auto fitted = [](const char* typed, const char* suggested) {
        return desktop::with_fitting_extension(typed, suggested).string();
    };
    EXPECT_EQ(fitted("a.b/game", "blank.mgt"), "a.b/game.mgt");
    EXPECT_EQ(fitted("game.", "blank.mgt"), "game.mgt");
    EXPECT_EQ(fitted("my.game", "blank.mgt"), "my.game.mgt");
    EXPECT_EQ(fitted("game.DSK.gz", "blank.mgt"), "game.DSK.gz");
    EXPECT_EQ(fitted("level 1.2", "spectrum.state"), "level 1.2.state");
    EXPECT_EQ(fitted("level.szx", "spectrum.state"), "level.szx");
    EXPECT_EQ(fitted("run", "run.rec"), "run.rec");
    EXPECT_EQ(fitted("Mr. Do", "data.bin"), "Mr. Do.bin");
    EXPECT_EQ(fitted("font.ch8", "data.bin"), "font.ch8");
}

TEST(ListSelection, ShiftSelectsFromTheLastPlainOrCtrlClick) {
    desktop::ListSelection selection;
    selection.pick(4, Pick::range);
    selection.pick(2, Pick::range);
    EXPECT_THAT(selection.rows(), ElementsAre(2, 3, 4));
    selection.pick(3, Pick::toggle);
    selection.pick(7, Pick::toggle);
    EXPECT_THAT(selection.rows(), ElementsAre(2, 4, 7));
    selection.pick(8, Pick::range);
    EXPECT_THAT(selection.rows(), ElementsAre(7, 8));
    selection.pick(0);
    EXPECT_THAT(selection.rows(), ElementsAre(0));
}

} // namespace
} // namespace acolyte::test
