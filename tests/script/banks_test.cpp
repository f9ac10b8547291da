// Where `poke`, `load-bin` and `peek` reach: named banks, and BASIC's memory under the 128 editor.
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using mgt::Interface;
using spectrum::Model;
using testing::Contains;
using testing::HasSubstr;

class Editor128 : public testing::TestWithParam<Hardware> {};

INSTANTIATE_TEST_SUITE_P(Models, Editor128,
                         testing::Values(Hardware{Model::zx128k, Interface::disciple},
                                         Hardware{Model::plus2, Interface::plusd},
                                         Hardware{Model::plus2a, Interface::none}),
                         [](const auto& test) { return test.param.name(); });

TEST_P(Editor128, BasicFindsWhatWasLoadedWhileTheEditorWaited) {
    REQUIRE_TEST_DATA();
    Rig rig(original_firmware(GetParam()));
    rig.basic("CLEAR 39999");
    ASSERT_EQ(rig.machine().memory().bank_at(0xC000), 7U);
    const std::string workspace = rig.run("peek ram7:$C000 2");

    // This is LD BC,12345 : RET, which straddles C000.
    const Path code = temp_file("a.bin", Bytes{0x01, 0x39, 0x30, 0xC9});
    rig.run("load-bin \"" + code.string() + "\" 49150\npoke 60000 77");
    EXPECT_EQ(rig.run("peek 49150 4\npeek 60000\nprint [60000]"), "01 39 30 C9\n4D\n77 $4D\n");
    EXPECT_EQ(rig.run("peek ram7:$C000 2"), workspace);
    EXPECT_THAT(rig.run("disassemble 49153 1"), HasSubstr("RET"));
    EXPECT_THAT(rig.basic("PRINT USR 49150;\" \";PEEK 60000: POKE 60001,99"), Contains("12345 77"));
    rig.run("expect peek(60001) == 99");

    // The editor still counts as waiting all through the interrupt that reads the keyboard.
    rig.run("frames 1");
    for (int step = 0; step < 400; ++step)
        ASSERT_EQ(rig.run("step\npeek 60000"), "4D\n") << "at " << rig.machine().registers().pc;
}

TEST_P(Editor128, StoppedInTheEditorsOwnCodeAnAddressMeansItsWorkspace) {
    REQUIRE_TEST_DATA();
    Rig rig(original_firmware(GetParam()));
    // EC0D holds the editor's flags, and it changes them when it gets a key.
    rig.run("basic CLEAR 39999\npoke 50000 1\nwatch access ram7:$EC0D\nkey a");
    rig.run("poke 50000 2");
    EXPECT_THAT(rig.notices.back(), HasSubstr("BASIC's memory there is ram0"));
    EXPECT_EQ(rig.run("peek 50000\npeek ram7:50000\npeek ram0:50000"), "02\n02\n01\n");
    rig.run("load-bin \"" + temp_file("a.bin", Bytes{3}).string() + "\" 50000");
    EXPECT_EQ(rig.run("peek ram7:50000\npeek ram0:50000"), "02\n03\n");
}

TEST(Banks, AProgramThatPagesBank7InKeepsIt) {
    Rig rig(free_firmware({Model::zx128k, Interface::none}));
    rig.basic("CLEAR 39999");
    rig.poke(40000, assemble("di\nld a,17h\nld bc,7FFDh\nout (c),a\njr $"));
    rig.run("set pc 40000\nframes 1\npoke $C000 9");
    EXPECT_EQ(rig.machine().memory().bank(7)[0], 9);
}

TEST(Banks, ANamedBankIsReachedWhileItIsPagedOutAndItsEditsReplay) {
    session::Options options = free_firmware({Model::zx128k, Interface::plusd});
    options.record = temp_path("a.rec");
    Rig rig(options);
    rig.run(
        "break 1\ndelete\nbasic CLEAR 39999\npoke ram3:$C001 11\npoke shadow:$3FFF 22\nframes 2");
    EXPECT_EQ(rig.machine().memory().bank(3)[1], 11);
    EXPECT_EQ(rig.machine().board()->ram().back(), 22);
    // Every Spectrum ROM starts with DI.
    EXPECT_EQ(rig.run("peek $C001\npeek ram3:1\npeek shadow:$3FFF\npeek rom1:0"),
              "00\n0B\n16\nF3\n");
    EXPECT_THAT(rig.run("disassemble ram3:1 1"), testing::ContainsRegex("C001 +DEC BC"));
    EXPECT_EQ(rig.run("back 5\npeek ram3:1"), "0B\n");
    rig.session.stop_recording();

    Rig replay(free_firmware({Model::zx128k, Interface::plusd}, {temp_path("a.rec")}));
    replay.run("frames " + std::to_string(rig.machine().frame() + 1));
    EXPECT_EQ(replay.run("peek ram3:1\npeek shadow:$3FFF"), "0B\n16\n");
    EXPECT_FALSE(replay.session.playing()->comparer.difference());
}

TEST(Banks, ASymbolBringsItsBank) {
    Rig rig(free_firmware({Model::zx128k, Interface::none}));
    const std::string sld = "|SLD.data.version|1\n"
                            "a.asm|1||0|-1|-1|Z|pages.size:16384,pages.count:8,slots.count:4\n"
                            "a.asm|2||0|4|49168|L|,table,\n";
    rig.run("symbols " + temp_file("a.sld", bytes_of(sld)).string() +
            "\npoke table 1\npoke table+2 3");
    EXPECT_EQ(rig.run("peek ram4:$10 3\npeek table 3\npeek $C010 3"),
              "01 00 03\n01 00 03\n00 00 00\n");
}

TEST(Banks, ABankThatCannotTakeTheBytesIsRefused) {
    Rig rig(free_firmware({Model::zx48k, Interface::plusd}));
    const std::string before = rig.run("hash");
    const std::vector<std::pair<const char*, const char*>> mistakes{
        {"poke ram3:0 1", "a 48K has no ram3"},
        {"poke rom0:0 1", "rom0:$0000 is ROM"},
        {"poke shadow:$1FFF 1 2", "shadow:$1FFF is ROM"},
        {"poke ram5:$7FFF 1 2", "2 bytes do not fit"},
        {"peek ram0:$FFFF 2", "a length is from 0 to 1"},
        {"peek ram8:0", "no bank is called \"ram8\""},
    };
    for (const auto& mistake : mistakes)
        EXPECT_THAT(error_of([&] { rig.run(mistake.first); }), HasSubstr(mistake.second));
    EXPECT_EQ(rig.run("hash"), before);
    Rig bare(free_firmware({Model::zx48k, Interface::none}));
    EXPECT_THAT(error_of([&] { bare.run("peek shadow:0"); }), HasSubstr("no disk interface"));
}

} // namespace
} // namespace acolyte::test
