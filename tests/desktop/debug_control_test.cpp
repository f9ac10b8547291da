// Long commands in the window's console, which run a slice at a time.
#include "desktop/debugger/debug_control.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

struct ConsoleRig {
    /// Runs frames as the window does, and returns how many it ran before the machine paused.
    int run_frames(int most) {
        int count = 0;
        for (; count < most && !control.paused(); ++count)
            if (control.run_frame())
                control.run_control().pause();
        return count;
    }

    session::Session session{free_firmware({spectrum::Model::zx48k, mgt::Interface::plusd}), {}};
    desktop::DebugControl control{session};
};

TEST(Console, ALongCommandRunsOnlyAsTheWindowAsksAndPausesAtItsEnd) {
    ConsoleRig rig;
    rig.control.run_control().pause();
    EXPECT_TRUE(rig.control.execute("frames 30"));
    EXPECT_EQ(rig.session.machine().frame(), 0U);
    EXPECT_EQ(rig.run_frames(10), 10);
    EXPECT_EQ(rig.session.machine().frame(), 10U);
    // Neither a short command nor a mistake gets in its way.
    EXPECT_TRUE(rig.control.execute("print frame"));
    EXPECT_EQ(rig.control.log().lines().back(), "10 $A");
    EXPECT_FALSE(rig.control.execute("framez 1"));
    rig.run_frames(100);
    EXPECT_EQ(rig.session.machine().frame(), 30U);
    EXPECT_TRUE(rig.control.paused());
}

TEST(Console, PausingStopsACommandAndLetsItsKeysGo) {
    ConsoleRig rig;
    rig.control.execute("key a");
    rig.run_frames(2);
    ASSERT_FALSE(rig.session.machine().keys().empty());
    rig.control.pause_or_resume();
    EXPECT_TRUE(rig.control.paused());
    EXPECT_TRUE(rig.session.machine().keys().empty());
}

TEST(Console, AFailureInALaterSliceIsLoggedAndPauses) {
    ConsoleRig rig;
    rig.control.execute("until-text \"never\" 5");
    EXPECT_LT(rig.run_frames(100), 10);
    EXPECT_THAT(rig.control.log().lines(), Contains(HasSubstr("was not on the screen")));
}

TEST(Console, ASearchIsGivenUpIfItsHistoryIsReplaced) {
    ConsoleRig rig;
    rig.run_frames(300);
    rig.control.execute("break 1234 if false");
    rig.control.execute("reverse-continue");
    ASSERT_TRUE(rig.control.searching());
    rig.session.power_on(rig.session.options().request);
    rig.control.search();
    EXPECT_FALSE(rig.control.command_running());
    EXPECT_TRUE(rig.control.paused());
}

} // namespace
} // namespace acolyte::test
