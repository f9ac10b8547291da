// What the session offers a player: start modes, cheats, and the snapshot button's prompts.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/session/basic_status.hpp"
#include "session/cheats.hpp"
#include "session/look_ahead.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>
#include <set>

namespace acolyte::test {
namespace {

using mgt::Interface;
using session::ButtonPrompt;
using session::StartMode;
using spectrum::Model;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Shows whether another bank can be paged in, and whether 128 BASIC is running, which sets bit 4
/// of FLAGS.
const std::string paging_probe =
    "1 CLEAR 32767: POKE 49152,0: "
    "OUT 32765,17: POKE 49152,1: OUT 32765,16: PRINT \"locked \";PEEK 49152;\" editor \";"
    "INT (PEEK 23611/16)-2*INT (PEEK 23611/32)";

TEST(StartMode, ARestartLoadsTheTapeAgainAsA48KOrAsUsual) {
    Rig rig(free_firmware({Model::zx128k, Interface::disciple}));
    rig.session.open_demo();
    EXPECT_EQ(rig.session.program_path(), nullptr);
    const Path tape = temp_tape("a.tap", paging_probe);
    rig.session.open(tape);
    EXPECT_THAT(rig.session.program_path(), testing::Pointee(tape));
    for (const auto& [mode, shown] : {std::pair(StartMode::as_48k, "locked 1"),
                                      {StartMode::usr0, "locked 0"},
                                      {StartMode::usual, "locked 0"}}) {
        rig.session.set_start_mode(mode);
        rig.session.restart(rig.session.options().request);
        EXPECT_NO_THROW(rig.run("until-text \"" + std::string(shown) + "\"")) << shown;
    }
}

TEST(StartMode, Usr0IsSinclairs48BasicWithThePagingUnlocked) {
    REQUIRE_TEST_DATA();
    for (const Hardware hardware : {Hardware{Model::zx48k, Interface::none},
                                    {Model::zx128k, Interface::disciple},
                                    {Model::plus2, Interface::plusd},
                                    {Model::plus2a, Interface::none},
                                    {Model::plus2a, Interface::plusd}}) {
        session::Options options = original_firmware(hardware, {temp_tape("a.tap", paging_probe)});
        options.request.dos = media::Preference::free;
        options.autostart = true;
        options.start_mode = StartMode::usr0;
        EXPECT_NO_THROW(Rig(options).run("until-text \"locked 0 editor 0\"")) << hardware;
    }
}

TEST(StartMode, ASnapshotKeepsItsOwnModel) {
    Rig rig(free_firmware({Model::zx128k, Interface::none}));
    rig.session.save_state(temp_path("a.z80"));
    rig.session.set_start_mode(StartMode::as_48k);
    rig.session.open(temp_path("a.z80"));
    EXPECT_EQ(rig.machine().model().model, Model::zx128k);
}

TEST(StartMode, A128KSnapshotOnADiskOverrulesThe48K) {
    Rig rig(free_firmware({Model::zx128k, Interface::plusd}, {temp_disk("a.mgt")}));
    rig.run("basic CLS\nbutton\nkey 5\nframes 50\nkey n\nframes 1000");
    rig.session.set_start_mode(StartMode::as_48k);
    rig.session.restart(rig.session.options().request);
    ASSERT_EQ(rig.machine().model().model, Model::zx48k);
    rig.session.run_file(0, read_catalogue(rig.volume()).files.at(0));
    EXPECT_EQ(rig.machine().model().model, Model::zx128k);
}

TEST(CursorJoystick, IsKeptInStatesAndRecordings) {
    session::Options options = free_firmware({Model::zx48k, Interface::none});
    options.joystick = spectrum::JoystickInterface::cursor;
    options.record = temp_path("a.rec");
    Rig recorded(options);
    recorded.run("frames 5\nsave-state " + temp_path("a.state").string());
    recorded.session.stop_recording();
    for (const char* name : {"a.state", "a.rec"}) {
        Rig rig(free_firmware({Model::zx48k, Interface::none}, {temp_path(name)}));
        rig.run("frames 2");
        EXPECT_EQ(rig.machine().settings().joystick, spectrum::JoystickInterface::cursor) << name;
    }
}

void expect_button_prompts(Rig& rig) {
    const auto prompts_during = [&](int frames) {
        std::set<ButtonPrompt> seen;
        for (int frame = 0; frame < frames; ++frame, rig.session.run_frame())
            seen.insert(session::button_prompt(rig.machine()));
        return seen;
    };
    rig.basic("SAVE d1\"x\" CODE 0,9");
    // The DOS asks whether to overwrite the file, which is another kind of wait.
    rig.basic("SAVE d1\"x\" CODE 0,9");
    EXPECT_THAT(prompts_during(20), ElementsAre(ButtonPrompt::none));
    rig.run("key n\nframes 50\nbutton\nframes 20");
    EXPECT_THAT(prompts_during(20), ElementsAre(ButtonPrompt::menu));
    rig.run("key 5\nframes 200");
    EXPECT_THAT(prompts_during(20), ElementsAre(ButtonPrompt::screen_changed));
    rig.run("key n");
    EXPECT_THAT(prompts_during(200), ElementsAre(ButtonPrompt::none));
}

TEST(ButtonPrompt, FollowsAcolyteDos) {
    for (const Interface board : {Interface::disciple, Interface::plusd}) {
        Rig rig(free_firmware({Model::zx128k, board}, {temp_disk("a.mgt")}));
        expect_button_prompts(rig);
    }
}

TEST(ButtonPrompt, FollowsTheOriginalDoses) {
    REQUIRE_TEST_DATA();
    for (const Interface board : {Interface::disciple, Interface::plusd}) {
        Rig rig(original_firmware({Model::zx128k, board}, {system_disk(board)}));
        rig.basic("RUN");
        expect_button_prompts(rig);
    }
}

TEST(PokFile, HasNamesBanksAndValuesThatTheUserChooses) {
    using Poke = media::Cheat::Poke;
    const auto cheats = media::decode_pok(
        bytes_of("\xEF\xBB\xBFNLives\r\nM  8 35136   0  53\r\nz 3 50000 256 0\r\n\r\n"
                 "NA heading\r\nNLow\r\nZ 3 44732 1 0\r\nY\r\n\x1A"));
    ASSERT_EQ(cheats.size(), 2U);
    EXPECT_EQ(cheats[0].name, "Lives");
    EXPECT_THAT(cheats[0].pokes,
                ElementsAre(Poke{std::nullopt, 35136, 0, 53}, Poke{3, 50000, std::nullopt, 0}));
    EXPECT_TRUE(cheats[0].asks_for_value());
    EXPECT_THAT(cheats[1].pokes, ElementsAre(Poke{std::nullopt, 44732, 1, 0}));
}

TEST(PokFile, AMistakeIsNamedWithItsLine) {
    for (const auto& [text, message] :
         {std::pair("NA\nZ 8 70000 0 0", "a.pok: line 2: the address is from 0 to 65535"),
          {"NA\nZ 8 40000", "line 2: the value is missing"},
          {"NA\nM 8 40000 0 0\n", "ends in the middle of \"A\""},
          {"Z 8 40000 0 0", "line 1: a POK file has"},
          {"", "has no cheats"}}) {
        const Path path = temp_file("a.pok", text);
        EXPECT_THAT(error_of([&] { media::read_pok_file(path); }), HasSubstr(message));
    }
}

TEST(Cheats, ComeOffAgainInTheBankThatTheyWentInto) {
    Rig rig(free_firmware({Model::zx128k, Interface::none}));
    rig.basic("CLEAR 32767: POKE 40000,53: POKE 50000,7");
    session::Cheats cheats(
        temp_file("a.pok", "NA\nM 8 40000 0 0\nM 8 50000 9 0\nZ 3 50000 256 0\nY"));
    EXPECT_FALSE(cheats.is_on(0, rig.machine()));
    cheats.switch_on(0, 1, rig.session);
    cheats.switch_on(0, 99, rig.session);
    EXPECT_THAT(rig.basic("PRINT PEEK 40000;PEEK 50000;: OUT 32765,19: PRINT PEEK 50000"),
                Contains("0999"));
    EXPECT_TRUE(cheats.is_on(0, rig.machine()));
    cheats.switch_off(0, rig.session);
    EXPECT_THAT(rig.basic("CLS: PRINT PEEK 40000;PEEK 50000;: OUT 32765,16: PRINT PEEK 50000"),
                Contains("5307"));
}

TEST(Cheats, LeaveAloneAMachineThatTheyDoNotFitOrHaveLeft) {
    Rig rig(free_firmware({Model::zx48k, Interface::none}));
    rig.basic("REM");
    session::Cheats cheats(
        temp_file("a.pok", "NBig\nM 8 40000 1 0\nZ 3 50000 1 0\nNB\nZ 8 40000 2 0\nY"));
    EXPECT_THAT(error_of([&] { cheats.switch_on(0, 0, rig.session); }),
                HasSubstr("Big: it is for the 128K"));
    EXPECT_EQ(rig.machine().peek(40000), 0);
    cheats.switch_on(1, 0, rig.session);
    rig.poke(40000, {77});
    EXPECT_FALSE(cheats.is_on(1, rig.machine()));
    cheats.switch_off(1, rig.session);
    EXPECT_EQ(rig.machine().peek(40000), 77);
}

} // namespace
} // namespace acolyte::test
