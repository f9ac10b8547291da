#include "acolyte/floppy/sectors.hpp"
#include "saving_rig.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>
#include <random>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using spectrum::Model;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(SessionDisks, ADiskIsSavedWhenItLeavesItsDrive) {
    const Path first = temp_disk("first.mgt");
    const Path second = temp_disk("second.mgt");
    Rig rig(writing(first));
    rig.run("basic SAVE d1\"one\"\ninsert 1 " + second.string() +
            "\nbasic SAVE d1\"two\"\neject 1");
    EXPECT_THAT(names_on(read_volume(first)), ElementsAre("one"));
    EXPECT_THAT(names_on(read_volume(second)), ElementsAre("two"));
    EXPECT_THAT(rig.notices, IsEmpty());
}

TEST(SessionDisks, AFailedOpenLeavesTheMachineAsItWas) {
    Rig rig(writing(temp_disk("a.mgt")));
    const std::string before = rig.run("frames 150\nhash");
    const Path bad = temp_file("bad.mgt", "text");
    EXPECT_THROW(rig.session.open(bad), Error);
    EXPECT_THROW(rig.session.insert(0, bad), Error);
    EXPECT_THROW(rig.session.load_state(bad), Error);
    EXPECT_THROW(rig.session.power_on({Model::zx48k, {}, media::Preference::original}), Error);
    EXPECT_EQ(rig.run("hash"), before);
}

TEST(SessionDisks, ChangesSurviveAChangeOfMachine) {
    Rig rig(free_firmware(plusd_48k, {temp_disk("a.mgt")}));
    rig.basic("SAVE d1\"kept\"");
    for (const auto interface : {mgt::Interface::none, mgt::Interface::disciple})
        rig.session.power_on({Model::zx128k, interface});
    EXPECT_THAT(names_on(rig.volume()), ElementsAre("kept"));
}

TEST(SessionDisks, AReadOnlyFileIsAProtectedDisk) {
    const Path path = temp_disk("a.mgt");
    fs::permissions(path, fs::perms::owner_read);
    EXPECT_THAT(Rig(writing(path)).basic("SAVE d1\"x\"").back(), HasSubstr("write PROTECTED"));
}

TEST(SessionDisks, AFormatThatTheFileCannotHoldIsKeptBesideIt) {
    const Path path = temp_disk("a.mgt");
    const Bytes before = read_bytes(path);
    Rig rig(writing(path));
    floppy::Disk disk = *rig.machine().disk(0);
    for (const int cylinder : {80, 81}) {
        disk.set_track(cylinder, 0, *disk.track(1, 0));
        rig.session.apply(machine::SetDisk{0, disk});
        rig.session.save_disks();
    }
    EXPECT_EQ(read_bytes(path), before);
    ASSERT_THAT(rig.notices, ElementsAre(HasSubstr("a.dsk")));
    EXPECT_EQ(hash_of(*Rig(writing(temp_path("a.dsk"))).machine().disk(0)), hash_of(disk));

    // Not even a DSK holds bytes outside sectors.
    disk.write(82, 0, floppy::Encoding::mfm, 0, {1});
    rig.session.apply(machine::SetDisk{0, disk});
    rig.session.save_disks();
    EXPECT_THAT(rig.notices.back(), HasSubstr("a.dsk.state"));
    EXPECT_EQ(hash_of(*Rig(writing(temp_path("a.dsk.state"))).machine().disk(0)), hash_of(disk));
}

TEST(SessionStates, OneSavedDuringAnAutostartCarriesItOnInAnyMachine) {
    Rig rig(free_firmware(plusd_48k, {temp_disk("a.mgt")}));
    for (StepLimit limit("the autostart to be typed", 3000);
         rig.session.typing() != session::Typist::Stage::typing; limit.count())
        rig.run("frames 1");
    rig.session.save_state(temp_path("s"));
    Rig other(free_firmware({Model::zx128k, mgt::Interface::disciple}));
    other.session.load_state(temp_path("s"));
    EXPECT_EQ(other.run("frames 300\nhash"), rig.run("frames 300\nhash"));
    EXPECT_THAT(other.rows(), Contains(HasSubstr("Free K-Bytes")));
}

TEST(SessionStates, DamageIsRefusedOrHarmless) {
    Rig rig(free_firmware(plusd_48k));
    rig.run("frames 100");
    const Bytes good = media::gunzip(session::encode_state({rig.machine()}), media::file_limit);
    std::mt19937 random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; ++trial) {
        // The controller's fields, which index tables and arrays, are at the end.
        Bytes bad = good;
        bad[bad.size() - 1 - random() % 1700] = random();
        refused += error_of([&] { session::decode_state(bad).machine.run_frame(); }) != "no error";
    }
    EXPECT_GT(refused, 50);
    for (const std::size_t size : {std::size_t{16}, good.size() / 2, good.size() - 19})
        EXPECT_THAT(error_of([&] { session::decode_state(ByteView(good).first(size)); }),
                    HasSubstr("the saved state"));
    Bytes later = good;
    later[14] = 99;
    EXPECT_THAT(error_of([&] { session::decode_state(later); }), HasSubstr("version 99"));
}

TEST(SessionStates, Version1StillLoads) {
    Rig rig(free_firmware(plusd_48k, {source_path("tests/session/samples/version-1.state")}));
    EXPECT_EQ(rig.machine().registers().hl, 0x8100);
    rig.run("frames 2");
    Bytes sector(512);
    std::iota(sector.begin(), sector.end(), 0);
    EXPECT_EQ(rig.peek(0x8000, 512), sector);
    EXPECT_EQ(rig.machine().video().border(), 4);
}

struct Editor {
    const char* name;
    Model model;
    media::Preference basic;
};

class Typing : public testing::TestWithParam<Editor> {
protected:
    void SetUp() override {
        session::Options options = free_firmware({GetParam().model, mgt::Interface::none});
        options.request.basic = GetParam().basic;
        if (GetParam().basic == media::Preference::original) {
            REQUIRE_TEST_DATA();
            options.rom_folders = {data_path("roms")};
        }
        rig = std::make_unique<Rig>(options);
    }

    std::unique_ptr<Rig> rig;
};

TEST_P(Typing, EntersLinesAndWaitsForThem) {
    rig->basic("20 for i=1 to 300: next i: print INVERSE 1;score;\" [£©^]\"");
    rig->basic("10 LET score=6*7");
    EXPECT_THAT(rig->basic("RUN"), ElementsAre("42 [£©↑]", HasSubstr("OK, 20:3")));
    EXPECT_THAT(rig->notices, IsEmpty());
}

TEST_P(Typing, RecoversFromARejectedLine) {
    rig->basic("PRINT 1+*2");
    EXPECT_THAT(rig->notices, ElementsAre("BASIC did not accept the line"));
    EXPECT_THAT(rig->basic("PRINT 99"), Contains("99"));
}

TEST_P(Typing, StopsAtEveryPromptAndAnswersAnInput) {
    rig->basic("CLS : INPUT LINE a$: PRINT a$: PAUSE 0: PRINT \"after\"");
    EXPECT_THAT(rig->basic("to and fro"), ElementsAre("to and fro"));
    EXPECT_THROW(rig->basic("PRINT 1"), debug::CheckFailed);
    rig->run("key x\nuntil-text \"after\" 10");

    EXPECT_THAT(rig->basic("CLS : FOR i=1 TO 50: PRINT i: NEXT i").back(), HasSubstr("croll?"));
    rig->run("auto-scroll on\nuntil-text \"OK\"");
    EXPECT_THAT(rig->rows(), Contains("50"));
}

INSTANTIATE_TEST_SUITE_P(
    Editors, Typing,
    testing::Values(Editor{"opense", Model::zx128k, media::Preference::free},
                    Editor{"basic48", Model::zx48k, media::Preference::original},
                    Editor{"basic128", Model::zx128k, media::Preference::original},
                    Editor{"plus2", Model::plus2, media::Preference::original},
                    Editor{"plus3_basic", Model::plus2a, media::Preference::original}),
    [](const auto& test) { return test.param.name; });

} // namespace
} // namespace acolyte::test
