// Long commands run in slices, and can be cancelled between any two.
#include "script/command_run.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using debug::CommandRun;
using testing::HasSubstr;

class Slices : public testing::Test {
protected:
    Slices() { debug::execute(context, "basic REM"); }

    /// Starts a command, and runs slices that must not finish it.
    std::unique_ptr<CommandRun> start(const std::string& line, int slices) {
        auto run = std::make_unique<CommandRun>(context, line);
        for (int slice = 0; slice < slices; ++slice)
            EXPECT_FALSE(run->advance()) << line;
        return run;
    }

    const machine::Machine& machine() const { return session.machine(); }

    session::Session session{free_firmware({spectrum::Model::zx48k, mgt::Interface::plusd}),
                             [](const std::string&) {}};
    std::ostringstream output;
    debug::Context context{session, output, [](const std::string&) {}};
};

TEST_F(Slices, TheFirstCompletesACommandThatDoesNotRunTheMachine) {
    for (const char* line : {"print 6*7", "", "# a comment", "frames 0", "step", "back"})
        EXPECT_TRUE(CommandRun(context, line).advance()) << line;
    EXPECT_EQ(output.str(), "42 $2A\n");
    EXPECT_THROW(CommandRun(context, "frobnicate").advance(), Error);
    EXPECT_THROW(CommandRun(context, "frames many").advance(), Error);
}

TEST_F(Slices, EachPacedSliceRunsOneFrame) {
    for (const std::string& line :
         {std::string("frames 7"), std::string("basic PRINT 1"), std::string("key a caps+0"),
          std::string("continue 3"), "sound " + temp_path("a.wav").string() + " 5",
          std::string("button")}) {
        const u64 first_frame = machine().frame();
        const auto run = start(line, 1);
        u64 frames = 0;
        for (bool over = false; !over; ++frames) {
            ASSERT_TRUE(run->paced()) << line;
            ASSERT_EQ(machine().frame(), first_frame + frames) << line;
            over = run->advance();
        }
        EXPECT_EQ(machine().frame(), first_frame + frames) << line;
        EXPECT_FALSE(run->paced()) << line;
    }
}

TEST_F(Slices, AFailureOrAStopComesFromTheSliceThatMeetsIt) {
    EXPECT_THROW(start("until-text absent 3", 3)->advance(), debug::CheckFailed);
    debug::execute(context, "break $38");
    const auto run = start("frames 900000", 1);
    EXPECT_TRUE(run->advance());
    EXPECT_EQ(run->stop().value().breakpoint, 1);
}

TEST_F(Slices, CancellingReleasesKeysStopsTypingAndDropsTheGoal) {
    auto run = start("key a", 2);
    EXPECT_NE(machine().keys(), spectrum::KeySet());
    run.reset();
    EXPECT_EQ(machine().keys(), spectrum::KeySet());

    run = start("basic PRINT \"a line that takes a while to type\"", 3);
    EXPECT_NE(session.typing(), session::Typist::Stage::idle);
    run.reset();
    EXPECT_EQ(session.typing(), session::Typist::Stage::idle);

    start("until $38", 1).reset();
    EXPECT_FALSE(debug::execute(context, "frames 2"));
}

TEST_F(Slices, StepsAndSearchesAreNotPacedAndACancelledSearchMovesNothing) {
    debug::execute(context, "break 40000");
    debug::execute(context, "frames 200");
    const TStates before = machine().now();
    for (const char* line : {"reverse-continue", "back 1000000"}) {
        EXPECT_FALSE(start(line, 3)->paced()) << line;
        EXPECT_EQ(machine().now(), before) << line;
    }
    EXPECT_FALSE(start("step 4000000000", 3)->paced());
    EXPECT_LT(machine().now(), before + machine().model().frame_length());
}

TEST_F(Slices, ASearchEndsIfTheMachineChangesUnderIt) {
    debug::execute(context, "break 40000");
    debug::execute(context, "frames 200");
    const auto run = start("reverse-continue", 3);
    session.power_on(session.options().request);
    EXPECT_THAT(error_of([&] { run->advance(); }), HasSubstr("the machine changed"));
}

} // namespace
} // namespace acolyte::test
