#include "session/run_control.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace std::chrono_literals;
using session::RunControl;

constexpr Hardware plusd_48k{spectrum::Model::zx48k, mgt::Interface::plusd};

/// A session under a clock that moves only when the test says so.
struct RunControlRig {
    explicit RunControlRig(session::Options options = free_firmware(plusd_48k))
        : session(std::move(options), [](const std::string&) {}) {}

    u64 frame() const { return session.machine().frame(); }

    /// Lets the clock move on, and then runs what is due.
    bool advance(RunControl::Clock::duration time = {}) {
        now += time;
        return control.run_due_frames([this] {
            session.run_frame();
            now += cost_of_frame;
            return frame() != breakpoint_frame;
        });
    }

    RunControl::Clock::time_point now;
    RunControl::Clock::duration cost_of_frame{};
    std::optional<u64> breakpoint_frame;
    int cancellations = 0;
    session::Session session;
    RunControl control{session, [this] { ++cancellations; }, [this] { return now; }};
};

TEST(RunControl, A48KRuns3005FramesInAMinute) {
    // The frame is 69,888 T-states at 3.5 MHz, so the rate is 50.08 a second and not 50.
    RunControlRig rig;
    for (int step = 0; step < 6000; ++step)
        rig.advance(10ms);
    EXPECT_NEAR(rig.frame(), 3005, 1);
    EXPECT_GT(rig.control.next_frame_time(), rig.now);
}

TEST(RunControl, TheSpeedScalesTheRateButASlowHostStillReturnsInTime) {
    for (const double speed : {0.25, 4.0}) {
        RunControlRig rig;
        rig.control.speed = speed;
        for (int step = 0; step < 200; ++step)
            rig.advance(10ms);
        EXPECT_NEAR(rig.frame(), 100 * speed, 1);
    }
    RunControlRig slow;
    slow.control.speed = 8;
    slow.cost_of_frame = 10ms;
    const auto start = slow.now + 90ms;
    slow.advance(90ms);
    EXPECT_LE(slow.now - start, 50ms);
}

TEST(RunControl, AShortHoldUpIsMadeUpButNotALongOneOrAPause) {
    RunControlRig rig;
    rig.advance(70ms);
    EXPECT_EQ(rig.frame(), 4U);
    rig.advance(10s);
    EXPECT_EQ(rig.frame(), 5U);

    rig.control.pause();
    rig.advance(90ms);
    EXPECT_EQ(rig.frame(), 5U);
    rig.control.resume();
    rig.advance();
    EXPECT_EQ(rig.frame(), 6U);
}

TEST(RunControl, BootingRunsFlatOutInBurstsUnlessThatIsTurnedOff) {
    RunControlRig rig(free_firmware(plusd_48k, {temp_disk("a.mgt")}));
    rig.cost_of_frame = 1ms;
    ASSERT_TRUE(rig.control.unthrottled());
    const auto start = rig.now;
    rig.advance();
    EXPECT_GT(rig.frame(), 10U);
    EXPECT_LT(rig.now - start, 20ms);
    rig.control.fast_media = false;
    EXPECT_FALSE(rig.control.unthrottled());
}

TEST(RunControl, AStopPausesAndCancels) {
    RunControlRig rig;
    rig.breakpoint_frame = 2;
    EXPECT_TRUE(rig.advance(90ms));
    EXPECT_EQ(rig.frame(), 2U);
    EXPECT_TRUE(rig.control.paused());
    EXPECT_EQ(rig.cancellations, 1);
    EXPECT_FALSE(rig.advance(90ms));
}

TEST(RunControl, AHurryPausesAtItsTimeAndAPauseCancelsIt) {
    RunControlRig rig;
    const TStates frame_length = rig.session.machine().model().frame_length();
    rig.session.keep_history();
    rig.session.run_until(frame_length * 40);
    rig.session.go_to({});
    rig.control.hurry_to(frame_length * 20);
    EXPECT_TRUE(rig.advance());
    EXPECT_EQ(rig.frame(), 20U);

    rig.control.hurry_to(frame_length * 30);
    rig.control.pause();
    rig.control.resume();
    EXPECT_FALSE(rig.control.unthrottled());
}

/// Leaves the machine in the past, with its present in the middle of a long SAVE.
void interrupt_save(session::Session& session) {
    session.keep_history();
    session.type_line("SAVE d1\"long\" CODE 0,40000");
    for (int frame = 0, working = 0; working < 100 && frame < 1000; ++frame) {
        session.run_frame();
        working += session.machine().drives_working() ? 1 : 0;
    }
    ASSERT_TRUE(session.machine().drives_working());
    session.go_to({});
}

TEST(RunControl, ShuttingDownLetsASaveFinish) {
    const Path image = temp_disk("a.mgt");
    session::Options options = free_firmware(plusd_48k, {image});
    options.write_back = true;
    RunControlRig rig(options);
    interrupt_save(rig.session);
    rig.control.shut_down();
    const auto entries = read_directory(read_volume(image));
    ASSERT_EQ(entries.size(), 1U);
    EXPECT_EQ(entries[0].name, "long");
}

TEST(RunControl, ShuttingDownRunsNothingIfNoDiskIsWrittenBack) {
    RunControlRig rig(free_firmware(plusd_48k, {temp_disk("a.mgt")}));
    interrupt_save(rig.session);
    const TStates present = rig.session.present();
    rig.control.shut_down();
    EXPECT_EQ(rig.session.present(), present);
}

} // namespace
} // namespace acolyte::test
