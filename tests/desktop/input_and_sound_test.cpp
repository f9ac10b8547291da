#include "acolyte/desktop/joysticks.hpp"
#include "acolyte/desktop/sound_stream.hpp"
#include "support/rig.hpp"

#include <SDL.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::SoundStream;
using spectrum::Model;

TEST(HostJoysticks, GameControllersAndKeysCloseTheSwitches) {
    using namespace spectrum::joystick;
    desktop::Joysticks joysticks;
    const auto pump = [&] {
        for (SDL_Event event; SDL_PollEvent(&event) != 0;)
            joysticks.handle(event);
    };
    const auto plug_in = [] {
        return SDL_JoystickOpen(
            SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 6, 15, 0));
    };
    if (SDL_NumJoysticks() != 0)
        GTEST_SKIP() << "a real controller is plugged in";
    SDL_Joystick* first = plug_in();
    SDL_Joystick* second = plug_in();
    pump();
    SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTX, -30000);
    SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTY, 3000);
    SDL_JoystickSetVirtualButton(second, SDL_CONTROLLER_BUTTON_A, 1);
    SDL_JoystickSetVirtualButton(second, SDL_CONTROLLER_BUTTON_DPAD_DOWN, 1);
    pump();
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
    pump();
    EXPECT_EQ(joysticks.switches(1), 0);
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

} // namespace
} // namespace acolyte::test
