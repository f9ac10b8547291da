#include "parts_rig.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using Change = session::Timeline::Change;
using Mode = session::Timeline::Mode;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr u16 marked_address = 0x9000;

machine::Poke mark(u8 value) {
    return {marked_address, {value}};
}

/// Records ten frames, with a mark of 1 made after the fifth.
Path record_marked_run() {
    PartsRig rig;
    Path path = temp_path("run.rec");
    rig.timeline.start_recording(path, true);
    rig.run(5);
    rig.timeline.apply(mark(1));
    rig.run(5);
    rig.recorder.close(rig.machine(), {});
    return path;
}

void start_playing(PartsRig& rig, const Path& path) {
    static const media::RomCatalogue no_roms;
    rig.timeline.play({path, replay::Player(path, {no_roms, {}})});
}

void play_until(PartsRig& rig, u64 frame) {
    for (StepLimit limit("the recording to play", 1000);
         rig.timeline.mode() == Mode::playing && rig.machine().frame() < frame; limit.count()) {
        rig.timeline.run_present(rig.frames(rig.machine().frame() + 1), nullptr);
        rig.timeline.follow_recording();
    }
}

TEST(Timeline, ThePastRepeatsItsEventsAndEndsAtThePresent) {
    PartsRig rig;
    rig.timeline.keep_history();
    rig.run(5);
    rig.timeline.apply(mark(1));
    rig.run(5);
    const TStates present = rig.machine().now();

    rig.timeline.go_to(rig.frames(2));
    EXPECT_EQ(rig.timeline.mode(), Mode::past);
    EXPECT_EQ(rig.machine().peek(marked_address), 0);
    EXPECT_EQ(rig.timeline.present().now(), present);

    rig.timeline.run_past(rig.frames(7), nullptr);
    EXPECT_EQ(rig.timeline.mode(), Mode::past);
    EXPECT_EQ(rig.machine().peek(marked_address), 1);

    rig.timeline.run_past(rig.frames(100), nullptr);
    EXPECT_EQ(rig.timeline.mode(), Mode::live);
    EXPECT_EQ(rig.machine().now(), present);
    EXPECT_THAT(rig.changes, IsEmpty());
}

TEST(Timeline, AnEventInThePastDropsTheFutureUnlessItIsRefused) {
    PartsRig rig;
    rig.timeline.keep_history();
    rig.run(10);
    rig.timeline.go_to(rig.frames(2));

    // This machine has no drives.
    EXPECT_THROW(rig.timeline.apply(machine::SetDisk{0, floppy::Disk()}), Error);
    EXPECT_EQ(rig.timeline.mode(), Mode::past);
    EXPECT_EQ(rig.timeline.present().frame(), 10U);

    rig.timeline.apply(mark(2));
    EXPECT_EQ(rig.timeline.mode(), Mode::live);
    EXPECT_EQ(rig.timeline.present().frame(), 2U);
    EXPECT_EQ(rig.timeline.branches(), 1U);
    EXPECT_THAT(rig.changes, ElementsAre(Change::about_to_drop_future, Change::future_dropped));
}

TEST(Timeline, ARecordingBringsItsMachineAndEndsInLiveMode) {
    PartsRig rig;
    start_playing(rig, record_marked_run());
    EXPECT_EQ(rig.timeline.mode(), Mode::playing);
    EXPECT_THAT(rig.changes,
                ElementsAre(Change::machine_replaced, Change::machine_came_from_recording));

    play_until(rig, 100);
    EXPECT_EQ(rig.timeline.mode(), Mode::live);
    EXPECT_EQ(rig.machine().frame(), 10U);
    EXPECT_EQ(rig.machine().peek(marked_address), 1);
    ASSERT_NE(rig.timeline.playing(), nullptr);
    EXPECT_FALSE(rig.timeline.playing()->comparer.difference());
}

TEST(Timeline, ARecordingGoesOnAfterALookAtThePastButNotAfterAnEvent) {
    PartsRig rig;
    rig.timeline.keep_history();
    start_playing(rig, record_marked_run());
    play_until(rig, 4);
    rig.timeline.go_to(rig.frames(1));
    EXPECT_EQ(rig.timeline.mode(), Mode::past);
    rig.timeline.go_to(rig.frames(100));
    EXPECT_EQ(rig.timeline.mode(), Mode::playing);

    rig.timeline.apply(mark(2));
    EXPECT_EQ(rig.timeline.mode(), Mode::live);
    EXPECT_EQ(rig.timeline.playing(), nullptr);
    rig.run(6);
    EXPECT_EQ(rig.machine().peek(marked_address), 2);
}

TEST(RunRecorder, AFailureEndsTheRecordingAndTellsTheUserOnce) {
    PartsRig rig;
    rig.timeline.start_recording(temp_path("run.rec"), false);
    for (int attempt = 0; attempt < 2; ++attempt)
        rig.recorder.record([](replay::Recorder&) { throw Error("no room"); });
    EXPECT_EQ(rig.recorder.recorder(), nullptr);
    EXPECT_TRUE(rig.recorder.failed());
    EXPECT_THAT(rig.notices, ElementsAre("no room"));
}

} // namespace
} // namespace acolyte::test
