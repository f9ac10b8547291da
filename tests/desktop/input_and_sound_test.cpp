#include "acolyte/desktop/joysticks.hpp"
#include "acolyte/desktop/sound_stream.hpp"
#include "desktop/input/joystick_key_chooser.hpp"
#include "desktop/shell/speaker.hpp"
#include "support/bare_machine.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"

#include <SDL.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::SoundStream;
using spectrum::Model;

void pump_events(desktop::Joysticks& joysticks) {
    for (SDL_Event event; SDL_PollEvent(&event) != 0;)
        joysticks.handle(event);
}

TEST(HostJoysticks, GameControllersAndKeysCloseTheSwitches) {
    using namespace spectrum::joystick;
    desktop::Joysticks joysticks;
    const auto plug_in = [] {
        return SDL_JoystickOpen(
            SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 6, 15, 0));
    };
    if (SDL_NumJoysticks() != 0)
        GTEST_SKIP() << "a real controller is plugged in";
    SDL_Joystick* first = plug_in();
    SDL_Joystick* second = plug_in();
    pump_events(joysticks);
    SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTX, -30000);
    SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTY, 3000);
    SDL_JoystickSetVirtualButton(second, SDL_CONTROLLER_BUTTON_A, 1);
    SDL_JoystickSetVirtualButton(second, SDL_CONTROLLER_BUTTON_DPAD_DOWN, 1);
    pump_events(joysticks);
    EXPECT_EQ(joysticks.switches(0), left);
    EXPECT_EQ(joysticks.switches(1), fire | down);

    SDL_Event key{};
    key.type = SDL_KEYDOWN;
    key.key.keysym.sym = SDLK_UP;
    EXPECT_FALSE(joysticks.handle(key));
    joysticks.on_keys = true;
    EXPECT_TRUE(joysticks.handle(key));
    EXPECT_EQ(joysticks.switches(0), left | up);

    SDL_JoystickDetachVirtual(1);
    pump_events(joysticks);
    EXPECT_EQ(joysticks.switches(1), 0);
}

TEST(HostJoysticks, OneThatSdlHasNoMappingForWorksToo) {
    using namespace spectrum::joystick;
    desktop::Joysticks joysticks;
    if (SDL_NumJoysticks() != 0)
        GTEST_SKIP() << "a real controller is plugged in";
    // The first is like an accelerometer, and must not take the place of joystick 1.
    SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_UNKNOWN, 3, 0, 0);
    const int index = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_FLIGHT_STICK, 2, 8, 1);
    ASSERT_FALSE(SDL_IsGameController(index));
    SDL_Joystick* stick = SDL_JoystickOpen(index);
    SDL_JoystickSetVirtualAxis(stick, 0, 30000);
    SDL_JoystickSetVirtualHat(stick, 0, SDL_HAT_UP);
    SDL_JoystickSetVirtualButton(stick, 7, 1);
    pump_events(joysticks);
    EXPECT_EQ(joysticks.switches(0), right | up | fire);
    SDL_JoystickDetachVirtual(index);
    pump_events(joysticks);
    EXPECT_EQ(joysticks.switches(0), 0);
}

TEST(JoystickKeyChooser, TakesFiveDifferentKeysOrNone) {
    desktop::JoystickKeyChooser chooser;
    chooser.start();
    for (const SDL_Keycode key : {SDLK_q, SDLK_q, SDLK_F4, SDLK_a, SDLK_o, SDLK_p})
        EXPECT_EQ(chooser.take(key), std::nullopt);
    EXPECT_THAT(chooser.prompt(), testing::HasSubstr("fire"));
    EXPECT_EQ(chooser.take(SDLK_SPACE), (desktop::JoystickKeys{"P", "O", "A", "Q", "Space"}));
    EXPECT_FALSE(chooser.active());
    chooser.start();
    EXPECT_EQ(chooser.take(SDLK_ESCAPE), std::nullopt);
    EXPECT_FALSE(chooser.active());
}

constexpr const spectrum::ModelSpec& model = spec_of(Model::zx48k);

TEST(Sound, TheQueueNeitherEmptiesNorGrowsWhenTheCardsClockIsOff) {
    const std::vector<spectrum::Output> silence;
    for (const double speed : {0.995, 1.0, 1.005}) {
        SoundStream stream;
        double owed = 0;
        std::ptrdiff_t queued = 0;
        for (int frame = 0; frame < 30'000; ++frame) {
            queued += std::ssize(stream.frame(silence, model, queued));
            for (owed += speed * sound::sample_rate / model.frames_per_second(); owed > 0;
                 owed -= 512)
                queued -= 512;
            ASSERT_GT(queued, 1000) << frame;
            ASSERT_LT(queued, 4800) << frame;
        }
    }
}

TEST(Sound, StartsAndStopsWithoutAStep) {
    const std::vector<spectrum::Output> pushed_out{{0, spectrum::Output::Kind::ula_pins, 3}};
    SoundStream stream;
    std::vector<float> samples{0};
    for (int burst = 0; burst < 2; ++burst)
        for (const auto& part : {stream.frame(pushed_out, model, 0), stream.stop()})
            for (const sound::Sample sample : part)
                samples.push_back(sample.left);
    EXPECT_GT(std::ranges::max(samples), 0.1F);
    EXPECT_EQ(samples.back(), 0);
    for (std::size_t i = 1; i < samples.size(); ++i)
        ASSERT_LT(std::abs(samples[i] - samples[i - 1]), 0.005F) << i;
}

TEST(Sound, HalfVolumeIsAQuarterOfTheLevelAndDoubleSpeedHalfTheSamples) {
    const std::vector<spectrum::Output> pushed_out{{0, spectrum::Output::Kind::ula_pins, 3}};
    const auto play = [&](float volume, double speed) {
        SoundStream stream;
        stream.set_volume(volume);
        stream.set_speed(speed);
        // This is the length at which the stream keeps the queue, so it adds no silence.
        return stream.frame(pushed_out, model, 2400);
    };
    const float full = play(1, 1).at(400).left;
    ASSERT_GT(full, 0.05F);
    EXPECT_FLOAT_EQ(play(0.5F, 1).at(400).left, full / 4);
    EXPECT_EQ(play(0, 1).at(400).left, 0);
    // A frame of 69,888 T-states at 3.5 MHz lasts for 958.5 samples.
    EXPECT_NEAR(play(1, 1).size(), 958.5, 1);
    EXPECT_NEAR(play(1, 2).size(), 958.5 / 2, 1);
}

TEST(Sound, ComesBackWhenItsDeviceDoes) {
    // SDL's "disk" card is a file. It cannot be opened without its folder, and fails if it is full.
    const Path card = temp_path("cards/0");
    SDL_setenv("SDL_AUDIODRIVER", "disk", 1);
    SDL_setenv("SDL_DISKAUDIOFILE", card.c_str(), 1);
    const BareMachine machine(Model::zx48k);
    desktop::Speaker speaker;
    auto now = desktop::Speaker::Clock::now();
    const auto play_later = [&] {
        speaker.play(machine, now += desktop::Speaker::time_between_searches);
    };
    play_later();
    EXPECT_FALSE(speaker.has_device());

    create_directory(card.parent_path());
    std::filesystem::create_symlink("/dev/full", card);
    play_later();
    wait_until("the card to fail", [&] { return !speaker.has_device(); });

    std::filesystem::remove(card);
    play_later();
    EXPECT_TRUE(speaker.has_device());
    wait_until("the card to get samples", [&] { return file_size(card) > 0; });
}

} // namespace
} // namespace acolyte::test
