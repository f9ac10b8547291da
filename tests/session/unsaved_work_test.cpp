// The ways in which a session could overwrite a file that it has open, or drop what was saved.
#include "acolyte/media/import_file.hpp"
#include "saving_rig.hpp"
#include "session/run_control.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

void quit(Rig& rig) {
    session::RunControl(rig.session).shut_down();
}

void rewind_to(Rig& rig, TStates time) {
    rig.session.go_to(time);
    rig.session.leave_future();
}

TEST(OpenFiles, NoCommandWritesOverOneByAnyOfItsNames) {
    const Path disk = temp_disk("a.mgt");
    const Path tape = temp_tape("k.tap", "1 REM");
    session::Options options = free_firmware(plusd_48k, {disk, tape});
    options.autostart = false;
    options.record = temp_path("r.rec");
    options.printer_text = temp_file("printout.txt", "printed");
    options.tape_output = temp_tape("out.tap", "2 REM");
    Rig rig(options);
    rig.run("trace " + temp_path("trace.txt").string() + "\nframes 1");
    for (const char* name : {"a.mgt", "k.tap", "r.rec", "printout.txt", "out.tap", "trace.txt"}) {
        const Path link = temp_path(std::string("link to ") + name);
        fs::create_symlink(name, link);
        const Bytes before = read_bytes(link);
        for (const Path& path : {temp_path(name), link}) {
            for (const char* command : {"screenshot ", "save-state "})
                EXPECT_THAT(error_of([&] { rig.run(command + ('"' + path.string() + '"')); }),
                            HasSubstr(path.string() + ": will not be overwritten: it is "));
            EXPECT_THAT(error_of([&] { rig.session.insert_blank_disk(1, path); }),
                        HasSubstr(path.string()));
        }
        EXPECT_EQ(read_bytes(link), before) << name;
    }
    EXPECT_THAT(error_of([&] { rig.run("trace " + tape.string()); }), HasSubstr("in the deck"));
    rig.session.eject_tape();
    EXPECT_NO_THROW(rig.run("screenshot " + tape.string()));
}

TEST(OpenFiles, ATapeInTheDeckCanStillBeSavedTo) {
    const Path tape = temp_tape("k.tap", "1 REM");
    const Bytes before = read_bytes(tape);
    session::Options options = free_firmware(plusd_48k, {tape});
    options.autostart = false;
    options.tape_output = tape;
    Rig rig(options);
    rig.run("basic SAVE \"x\" CODE 0,10\nkey enter\nframes 600");
    EXPECT_GT(read_bytes(tape).size(), before.size());
    const media::VersionStore store;
    EXPECT_EQ(store.contents_of(find_version(store, tape, 1)), before);
}

TEST(OpenFiles, ThePrinterDoesNotAddToADisk) {
    session::Options options = free_firmware(plusd_48k);
    options.printer_text = temp_disk("other.mgt");
    Rig rig(options);
    EXPECT_THAT(error_of([&] { rig.basic("LPRINT 1"); }), HasSubstr("will not be added to"));
    EXPECT_EQ(file_size(temp_path("other.mgt")), filesystem::volume_size);
}

TEST(BothDrives, OneImageIsRefusedForTheSecond) {
    const Path disk = temp_disk("a.mgt");
    fs::create_symlink(disk, temp_path("link.mgt"));
    session::Options twice = writing(disk);
    twice.files.push_back(temp_path("link.mgt"));
    EXPECT_THAT(error_of([&] { Rig{twice}; }), HasSubstr("cannot be in both drives"));
    Rig rig(writing(disk));
    EXPECT_THAT(error_of([&] { rig.session.insert(1, disk); }), HasSubstr("in drive 1 already"));
    EXPECT_EQ(rig.machine().disk(1), nullptr);
}

TEST(BothDrives, ADiskThatIsRunLeavesDrive2) {
    Rig rig(writing(temp_disk("a.mgt")));
    const Path second = temp_disk("b.mgt");
    rig.session.insert(1, second);
    rig.basic("SAVE d2\"one\"");
    rig.session.open(second);
    EXPECT_EQ(rig.machine().disk(1), nullptr);
    EXPECT_THAT(names_on(rig.volume(0)), ElementsAre("one"));
}

/// The parameter is how many frames pass between the first SAVE and the rewind. After none, that
/// file has not reached the image yet.
class Rewinding : public testing::TestWithParam<int> {
protected:
    static void save_rewind_and_save(Rig& rig) {
        rig.session.keep_history();
        rig.basic("REM");
        const TStates before = rig.machine().now();
        rig.basic("SAVE d1\"first\"");
        for (int frame = 0; frame < GetParam(); ++frame)
            rig.session.run_frame();
        rewind_to(rig, before);
        rig.basic("SAVE d1\"second\"");
        quit(rig);
    }

    const Path disk = temp_disk("a.mgt");
};

TEST_P(Rewinding, WhatIsUndoneIsKeptAndTheUserIsToldWhere) {
    Rig rig(writing(disk));
    save_rewind_and_save(rig);
    EXPECT_THAT(names_on(read_volume(disk)), ElementsAre("second"));
    EXPECT_THAT(rig.notices, ElementsAre(AllOf(HasSubstr("\"first\""), HasSubstr("version 2"))));
    EXPECT_THAT(names_in_version(disk, 2), ElementsAre("first"));
}

TEST_P(Rewinding, WithNoVersionsTheImageKeepsItAndTheDiskGoesBeside) {
    session::Options options = writing(disk);
    options.keep_versions = false;
    Rig rig(options);
    save_rewind_and_save(rig);
    EXPECT_THAT(names_on(read_volume(disk)), ElementsAre("first"));
    EXPECT_THAT(names_on(read_volume(temp_path("a (2).mgt"))), ElementsAre("second"));
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("a (2).mgt")));
    EXPECT_FALSE(exists(media::user_data_folder()));
}

INSTANTIATE_TEST_SUITE_P(Frames, Rewinding, testing::Values(0, 200));

class LoadedState : public testing::Test {
protected:
    /// Leaves a state that has the file "early", and an image that also has "late".
    LoadedState() {
        rig.basic("SAVE d1\"early\"");
        rig.session.save_disks();
        rig.session.save_state(state);
        rig.basic("SAVE d1\"late\"");
        rig.session.save_disks();
    }

    const Path disk = temp_disk("a.mgt");
    const Path state = temp_path("quick.state");
    Rig rig{writing(disk)};
};

TEST_F(LoadedState, LaterSavesGoToTheImage) {
    rig.session.load_state(state);
    rig.run("frames 200");
    EXPECT_THAT(names_on(read_volume(disk)), ElementsAre("early", "late")) << "until it is written";
    rig.basic("SAVE d1\"instead\"");
    quit(rig);
    EXPECT_THAT(names_on(read_volume(disk)), ElementsAre("early", "instead"));
    EXPECT_THAT(rig.notices, ElementsAre(AllOf(HasSubstr("\"late\""), HasSubstr("version 3"))));
    EXPECT_THAT(names_in_version(disk, 3), ElementsAre("early", "late"));
    EXPECT_FALSE(rig.session.disk_was_diverted());
}

TEST_F(LoadedState, AnotherRunFindsTheImageAgain) {
    Rig later(writing(state));
    later.basic("SAVE d1\"instead\"");
    quit(later);
    EXPECT_THAT(names_on(read_volume(disk)), ElementsAre("early", "instead"));
    EXPECT_THAT(names_in_version(disk, 3), ElementsAre("early", "late"));
}

TEST_F(LoadedState, AnImageThatNeverHadItsDiskIsLeftAlone) {
    const Path other = temp_disk("other.mgt", {filesystem::NewFile::code("mine", {1}, 0)});
    session::SavedState foreign = session::decode_state(read_unpacked(state));
    ASSERT_EQ(foreign.disk_file_paths[0], canonical(disk));
    foreign.disk_file_paths[0] = other;
    Rig later(writing(temp_file("foreign.state", encode_state(foreign))));
    later.basic("SAVE d1\"instead\"");
    quit(later);
    EXPECT_THAT(names_on(read_volume(other)), ElementsAre("mine"));
    EXPECT_THAT(later.notices, ElementsAre(HasSubstr("foreign (2).state")));
}

TEST_F(LoadedState, OneWithNoPathKnowsTheImageInTheDriveByItsEarlierContents) {
    session::SavedState old = session::decode_state(read_unpacked(state));
    old.disk_file_paths = {};
    rig.session.load_state(temp_file("old.state", encode_state(old)));
    EXPECT_EQ(*rig.session.disk_path(0), disk);
}

class PlayedRecording : public testing::Test {
protected:
    static Path record_a_save() {
        session::Options options = free_firmware(plusd_48k, {temp_disk("a.mgt")});
        options.record = temp_path("run.rec");
        Rig recorded(options);
        recorded.basic("SAVE d1\"recorded\"");
        quit(recorded);
        return temp_path("run.rec");
    }

    PlayedRecording() {
        rig.session.keep_history();
        rig.run("frames 1500");
    }

    const Path rescued = temp_path("run-drive1.mgt");
    Rig rig{writing(record_a_save())};
};

TEST_F(PlayedRecording, WhatItSavesItselfIsNotUnsavedWork) {
    ASSERT_THAT(names_on(rig.volume()), ElementsAre("recorded"));
    EXPECT_FALSE(rig.session.has_unsaved_changes(0));
    EXPECT_THAT(error_of([&] { rig.session.start_recording(temp_path("run.rec"), false); }),
                HasSubstr("it is being played"));
    rewind_to(rig, TStates{1000});
    quit(rig);
    EXPECT_THAT(rig.notices, IsEmpty());
    EXPECT_THAT(names_on(read_volume(temp_path("a.mgt"))), IsEmpty());
}

TEST_F(PlayedRecording, ASaveAfterItsEndMayBeDiscarded) {
    rig.basic("SAVE d1\"mine\"");
    rig.session.power_on(rig.session.options().request);
    EXPECT_TRUE(rig.session.has_unsaved_changes(0));
    rig.session.discard_unsaved_changes(0);
    quit(rig);
    EXPECT_FALSE(exists(rescued));
}

struct Departure {
    const char* name;
    void (*act)(Rig&);
};

class DiskWithNoImage : public PlayedRecording, public testing::WithParamInterface<Departure> {};

TEST_P(DiskWithNoImage, IsRescuedBeforeItGoes) {
    rig.session.save_state(temp_path("s.state"));
    rig.basic("SAVE d1\"mine\"");
    rig.run("frames 100");
    EXPECT_TRUE(rig.session.has_unsaved_changes(0));
    GetParam().act(rig);
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr(rescued.string())));
    EXPECT_THAT(names_on(read_volume(rescued)), ElementsAre("recorded", "mine"));
}

INSTANTIATE_TEST_SUITE_P(
    Ways, DiskWithNoImage,
    testing::Values(
        Departure{"quit", quit}, Departure{"eject", [](Rig& rig) { rig.session.eject(0); }},
        Departure{"insert", [](Rig& rig) { rig.session.insert(0, temp_disk("b.mgt")); }},
        Departure{"blank", [](Rig& rig) { rig.session.insert_blank_disk(0, temp_path("b.mgt")); }},
        Departure{"open", [](Rig& rig) { rig.session.open(temp_disk("b.mgt")); }},
        Departure{"demo", [](Rig& rig) { rig.session.open_demo(); }},
        Departure{"state", [](Rig& rig) { rig.session.load_state(temp_path("s.state")); }},
        Departure{"play", [](Rig& rig) { rig.session.open(temp_path("run.rec")); }},
        Departure{"rewind", [](Rig& rig) { rewind_to(rig, TStates{1000}); }}),
    [](const auto& test) { return test.param.name; });

/// Overwrites a file, and quits after each of many delays from the answer to "OVERWRITE?".
void expect_whole_file_whenever_it_quits(const session::Options& options) {
    const Path& disk = options.files.at(0);
    Rig rig(options);
    rig.basic("SAVE d1\"big\" CODE 0,20000");
    rig.run("basic SAVE d1\"big\" CODE 0,30000\nuntil-text \"VERWRITE\"");
    rig.session.save_disks();
    rig.session.save_state(temp_path("asking.state"));
    const Bytes before = read_bytes(disk);
    for (int frames = 1; frames < 300; frames += frames < 20 ? 3 : 50) {
        temp_file(disk.filename(), before);
        session::Options resumed = options;
        resumed.files = {temp_path("asking.state")};
        Rig run(resumed);
        run.run("key y\nframes " + std::to_string(frames));
        quit(run);
        const filesystem::Volume volume = read_volume(disk);
        const filesystem::File file = find_files(read_catalogue(volume).files, {"big"}).at(0);
        EXPECT_EQ(read_contents(volume, file).size(), 30000U) << frames;
    }
}

TEST(Quitting, AnOverwriteIsFinishedFirst) {
    expect_whole_file_whenever_it_quits(writing(temp_disk("a.mgt")));
}

TEST(Quitting, AnOverwriteByTheOriginalDosIsFinishedFirst) {
    REQUIRE_TEST_DATA();
    for (const auto interface : {mgt::Interface::plusd, mgt::Interface::disciple}) {
        session::Options options =
            original_firmware({spectrum::Model::zx48k, interface},
                              {temp_file("a.mgt", read_unpacked(system_disk(interface)))});
        options.write_back = true;
        expect_whole_file_whenever_it_quits(options);
    }
}

TEST(Quitting, AnOperationThatNeverEndsIsReportedAndStillSaved) {
    const Path disk = temp_disk("a.mgt");
    Rig rig(writing(disk));
    rig.basic("1 SAVE @1,40,1,0: GO TO 1");
    rig.session.type_line("RUN");
    rig.run("frames 200");
    EXPECT_THAT(error_of([&] { quit(rig); }), HasSubstr("in the middle of an operation"));
    EXPECT_FALSE(read_volume(disk) == filesystem::Volume());
}

TEST(LongDirectory, AnOriginalDosThatWouldOverwriteItComesWithAWarning) {
    REQUIRE_TEST_DATA();
    filesystem::Volume volume;
    set_directory_tracks(volume, 6);
    const Path system = data_path("system/gplusdos-2a.tap");
    add_file(volume, media::system_file_in(read_bytes(system), system));
    const Rig rig(original_firmware(plusd_48k, {temp_file("a.mgt", volume.image({}))}));
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("will overwrite its long directory")));
}

TEST(LockedFolder, TheMachineRunsOnAndTheDiskIsSavedLater) {
    const Path disk = temp_disk("disks/a.mgt");
    Rig rig(writing(disk));
    {
        const media::FolderLock another_program(disk);
        rig.basic("SAVE d1\"one\"");
        rig.run("frames 300");
        EXPECT_TRUE(rig.session.has_unsaved_changes(0));
        EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("unlocks its folder")));
    }
    rig.run("frames 100");
    EXPECT_FALSE(rig.session.has_unsaved_changes(0));
    EXPECT_THAT(names_on(read_volume(disk)), Contains("one"));
}

} // namespace
} // namespace acolyte::test
