// What the disk panel does to disks and their files. None of these tests needs a display.
#include "acolyte/filesystem/repair.hpp"
#include "broken_disk.hpp"
#include "desktop/dialogs/message_queue.hpp"
#include "desktop/panels/disk/catalogue_table.hpp"
#include "desktop/panels/disk/disk_map.hpp"
#include "desktop/panels/disk/disk_repair.hpp"
#include "desktop/panels/disk/file_actions.hpp"
#include "desktop/panels/disk/files_to_add.hpp"
#include "host/folder_export.hpp"
#include "session/disk_operation.hpp"
#include "support/deadline.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::File;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Keeps what is asked, so that a test can answer it later. The machine stays paused.
struct WaitingPrompter final : desktop::Prompter {
    using Filter = desktop::FileFilter;

    void attempt(const std::function<void()>& action) override { messages.attempt(action); }
    void attempt_after_disk_work(const std::function<void()>& action) override { attempt(action); }
    void ask_to_read(std::string, Filter, desktop::FileChosen) override { ADD_FAILURE(); }
    void ask_to_read_several(std::string, Filter, desktop::FilesChosen) override { ADD_FAILURE(); }
    void ask_for_folder(std::string, std::string, desktop::FileChosen) override { ADD_FAILURE(); }
    void announce(std::string) override { ADD_FAILURE(); }
    void ask_to_write(std::string, std::string name, desktop::IfExists,
                      desktop::FileChosen chosen) override {
        save = [name = std::move(name), chosen = std::move(chosen)] { chosen(temp_path(name)); };
    }
    void ask(desktop::Question asked) override { question = std::move(asked); }

    void answer(const std::string& label) {
        const auto found =
            std::ranges::find(question.answers, label, &desktop::Question::Answer::label);
        ASSERT_NE(found, question.answers.end()) << label << "; " << take_message();
        attempt(found->action);
    }
    std::string take_message() {
        const std::string* const current = messages.current();
        std::string message = current != nullptr ? *current : "";
        if (current != nullptr)
            messages.dismiss();
        return message;
    }

    desktop::MessageQueue messages;
    desktop::Question question;
    std::function<void()> save; ///< Takes the suggested name.
};

class DiskRescue : public testing::Test {
protected:
    DiskRescue() { session.insert(0, image); }

    static session::Options saving_options() {
        session::Options options = free_firmware({spectrum::Model::zx48k, mgt::Interface::plusd});
        options.write_back = true;
        return options;
    }
    std::vector<File> files() const { return read_catalogue(read_volume(image)).files; }
    std::vector<std::string> names() const {
        std::vector<std::string> all;
        for (const File& file : files())
            all.push_back(file.name);
        return all;
    }
    desktop::Confirmation confirmation() {
        return editor.take_confirmation().value_or(desktop::Confirmation{prompter.take_message()});
    }
    std::string add(const desktop::FilesToAdd& adding) {
        prompter.attempt([&] {
            editor.edit_files(editor.look_to_edit(0),
                              [&](filesystem::Volume& volume) { return adding.put_on(volume); });
        });
        return confirmation().line;
    }

    const Path image = broken_disk("old.mgt");
    const Bytes original = read_bytes(image);
    session::Session session{saving_options(), [](const std::string&) {}};
    WaitingPrompter prompter;
    desktop::DiskEditor editor{session, prompter};
    desktop::FileActions actions{editor};
};

TEST_F(DiskRescue, ARepairIsShownFirstAndGoesToACopyOrCanBeUndone) {
    desktop::ask_to_repair(editor, 0);
    EXPECT_THAT(prompter.question.details, ElementsAre(HasSubstr("\"data\"")));
    prompter.answer("Save a repaired copy…");
    prompter.save();
    EXPECT_EQ(read_bytes(image), original);
    const filesystem::Volume copy = read_volume(temp_path("old repaired.mgt"));
    EXPECT_EQ(read_contents(copy, read_catalogue(copy).files.at(1)), data_of_broken_disk);

    prompter.answer("Repair this disk");
    EXPECT_EQ(confirmation().line, "Repaired the disk");
    EXPECT_EQ(read_volume(image), copy);
    editor.undo(0);
    EXPECT_EQ(confirmation().line, "Undone: Repaired the disk");
    EXPECT_EQ(read_bytes(image), original);
}

TEST_F(DiskRescue, WhatAShortImageLacksIsAFaultThatNoRepairHides) {
    const Path cut = temp_file("cut.mgt", ByteView(original).first(40 * kib + 5 * 512));
    session.insert(0, cut);
    desktop::DiskContents contents;
    contents.follow(session.machine().disk(0), false, 0, session.disk_file(0));
    EXPECT_THAT(contents.faults(),
                testing::Contains(HasSubstr("\"a/../b\": track 4 sector 8 cannot be read")));
    desktop::ask_to_repair(editor, 0);
    prompter.answer("Repair this disk");
    EXPECT_THAT(confirmation().line, HasSubstr("2 faults could not be repaired"));
    EXPECT_EQ(find_faults(read_volume(cut)).size(), 2U);
}

TEST_F(DiskRescue, AnAnswerDoesNothingToADiskThatHasChangedSinceTheQuestion) {
    const Path twin = temp_file("twin.mgt", original);
    for (const std::string label : {"Erase", "Repair this disk"}) {
        session.insert(0, image);
        if (label == "Erase")
            actions.erase(0, files());
        else
            desktop::ask_to_repair(editor, 0);
        session.insert(0, twin);
        prompter.answer(label);
        EXPECT_THAT(prompter.take_message(), HasSubstr("has changed meanwhile"));
    }
    EXPECT_EQ(read_bytes(image), original);
    EXPECT_EQ(read_bytes(twin), original);
}

TEST_F(DiskRescue, AFileIsNotErasedByTheNumberThatAnotherHadInTheList) {
    File stale = files().at(0);
    stale.name = "gone";
    actions.erase(0, {stale});
    EXPECT_THAT(prompter.take_message(), HasSubstr("\"gone\" has changed"));
    EXPECT_THAT(prompter.question.answers, IsEmpty());
}

TEST_F(DiskRescue, NoFileIsChangedOnAProtectedDiskOrInTheMiddleOfADiskOperation) {
    session.protect_disk(0, true);
    actions.erase(0, files());
    EXPECT_THAT(prompter.take_message(), HasSubstr("write-protected"));
    desktop::ask_to_repair(editor, 0);
    EXPECT_EQ(prompter.question.answers.size(), 1U) << "only a copy is offered";

    session.protect_disk(0, false);
    session.run_file(0, files().at(0));
    for (const Deadline deadline("the drive"); !session::is_in_disk_operation(session.machine());
         deadline.check())
        session.run_frame();
    actions.erase(0, files());
    EXPECT_THAT(prompter.take_message(), HasSubstr("in the middle of a disk operation"));
}

TEST_F(DiskRescue, SeveralFilesAreErasedInOneStepAndRecoveredWhereTheyCanBe) {
    actions.erase(0, files());
    prompter.answer("Erase");
    EXPECT_EQ(confirmation().line, "Erased 3 files");
    EXPECT_THAT(names(), IsEmpty());
    actions.recover(0, erased_files(read_volume(image)));
    const desktop::Confirmation done = confirmation();
    EXPECT_EQ(done.line, "Recovered 2 files");
    EXPECT_THAT(done.details, ElementsAre(HasSubstr("file 2 stays erased")));
    EXPECT_THAT(names(), ElementsAre("red", "a/../b"));
    editor.undo(0);
    editor.undo(0);
    EXPECT_EQ(read_bytes(image), original);
}

TEST_F(DiskRescue, AProtectedFileIsErasedOnlyWithAWarning) {
    editor.edit_files(editor.look(0), [](filesystem::Volume& volume) {
        volume.sector({0, 1})[0] |= 0x40;
        return desktop::Confirmation();
    });
    actions.erase(0, {files().at(0)});
    EXPECT_EQ(prompter.question.text, "Erase \"red\", which is protected?");
    prompter.answer("Erase anyway");
    EXPECT_THAT(names(), ElementsAre("data", "a/../b"));
}

TEST_F(DiskRescue, FilesAreAddedTogetherWithWhatWasTypedOrNotAtAll) {
    desktop::FilesToAdd adding;
    const Path code = temp_file("a long name.bin", "abc");
    for (const Path& path : {code, code, temp_tape("tape.tap", "1 CLS"), temp_file("bad.scr", "x")})
        adding.read(path);
    ASSERT_EQ(adding.files.size(), 2U);
    EXPECT_THAT(adding.remarks, ElementsAre(HasSubstr("bad.scr cannot be added")));
    EXPECT_EQ(adding.files[0].name, "a long nam");
    EXPECT_EQ(adding.files[1].autostart, "1");

    adding.files[0].address = "70000";
    EXPECT_EQ(add(adding), "a long name.bin: the address is from 0 to 65535, not 70000");
    adding.files[0].address = "$C000";
    adding.files[0].autostart = "49153";
    adding.files[1].autostart = "10000";
    EXPECT_THAT(add(adding), HasSubstr("a line up to 9999"));
    adding.files[1].autostart = "";
    adding.files[0].name = adding.files[1].name = "red";
    adding.replace = true;
    EXPECT_THAT(add(adding), HasSubstr("tape.tap: there is already a file called \"red\""));
    EXPECT_EQ(read_bytes(image), original);

    adding.files[1].name = "new";
    EXPECT_EQ(add(adding), "Added 2 files");
    EXPECT_THAT(names(), ElementsAre("red", "data", "a/../b", "new"));
    EXPECT_EQ(details_of(files().at(0)), "at 49152, runs 49153");
    EXPECT_EQ(details_of(files().at(3)), "");
}

TEST_F(DiskRescue, AnExportReplacesNothingStaysInItsFolderAndReportsDamage) {
    const Path mine = temp_file("out/red.bas", "mine");
    const auto export_as = [&](std::optional<media::Form> form, const Path& folder) {
        return export_to_folder(session.files(), read_volume(image), files(), form, folder);
    };
    const media::FolderExport result = export_as(std::nullopt, temp_path("out"));
    EXPECT_THAT(result.written,
                ElementsAre(temp_path("out/red (2).bas"), temp_path("out/data (damaged).bin"),
                            temp_path("out/a_.._b.bin")));
    EXPECT_THAT(result.remarks, ElementsAre(HasSubstr("because red.bas exists"),
                                            HasSubstr("\"data\" is damaged: its chain ends")));
    EXPECT_EQ(text_of(read_bytes(mine)), "mine");
    EXPECT_THAT(read_bytes(result.written.at(2)), ElementsAre(1, 2, 3));

    EXPECT_EQ(export_as(media::Form::z80, temp_path("new")).written.at(0),
              temp_path("new/red.bin"));
    const media::FolderExport failed = export_as(std::nullopt, mine);
    EXPECT_THAT(failed.written, IsEmpty());
    EXPECT_THAT(failed.remarks, testing::Each(HasSubstr("is not exported")));
}

TEST_F(DiskRescue, TheSelectionFollowsItsFilesAndNotTheirRows) {
    desktop::DiskContents contents;
    desktop::CatalogueTable table(contents);
    const auto selected_after_reading = [&] {
        contents.follow(session.machine().disk(0), false, 0);
        table.follow_catalogue();
        return desktop::name_or_count(table.selected_files());
    };
    selected_after_reading();
    table.pick(2);
    table.pick(1, desktop::ListSelection::Pick::toggle);
    actions.erase(0, {files().at(0)});
    prompter.answer("Erase");
    EXPECT_EQ(selected_after_reading(), "2 files");
    EXPECT_EQ(table.current()->name, "data");
    actions.erase(0, {files().at(0)});
    prompter.answer("Erase");
    EXPECT_EQ(selected_after_reading(), "\"a/../b\"");
}

TEST(DiskMap, TheCursorCrossesBetweenSidesAndStopsAtTheEdges) {
    using filesystem::Place;
    EXPECT_EQ(desktop::moved_in_map({3, 10}, {}, 1, 1), Place::at(4, 1, 1));
    EXPECT_EQ(desktop::moved_in_map({0, 1}, {}, -1, -1), Place::at(0, 0, 1));
    EXPECT_EQ(desktop::moved_in_map(Place::at(79, 1, 10), filesystem::Geometry::dfs(40, 1), 0, 0),
              Place::at(39, 0, 9));
}

} // namespace
} // namespace acolyte::test
