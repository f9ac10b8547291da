#include "acolyte/core/text.hpp"
#include "acolyte/desktop/host_keyboard.hpp"
#include "acolyte/desktop/joysticks.hpp"
#include "acolyte/desktop/sound_stream.hpp"
#include "support/bare_machine.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <SDL.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::HostKeyboard;
using desktop::SoundStream;
using spectrum::Key;
using spectrum::KeySet;
using spectrum::Model;

/// Every key goes down before the one before is up, and all within one frame.
void expect_burst_is_typed(Rig& rig, std::string_view keys, const std::string& shown) {
    HostKeyboard keyboard;
    rig.basic("REM");
    int id = 0;
    while (!keys.empty()) {
        ASSERT_TRUE(
            keyboard.press_character(++id, take_utf8(keys), rig.session.firmware().basic.original));
        keyboard.release(id - 1);
    }
    keyboard.release(id);
    for (int frame = 0; frame < 900; ++frame) {
        rig.session.set_keys(keyboard.next_frame(rig.machine()));
        rig.session.run_frame();
    }
    EXPECT_THAT(rig.rows(), testing::Contains(shown));
}

constexpr Hardware zx48{Model::zx48k, mgt::Interface::none};
constexpr Hardware zx128{Model::zx128k, mgt::Interface::none};

TEST(HostKeyboard, OpenSeGetsEveryCharacterOfABurst) {
    for (const std::string text : {R"(Hello  aaa 1100 !@#$%&'()_<>;=)", R"(+-:£?/*,.[]{}|\~)"}) {
        Rig rig(free_firmware(zx48));
        expect_burst_is_typed(rig, "print \"" + text + "\"\n", text);
    }
}

TEST(HostKeyboard, SinclairsEditorsGetThemThroughExtendedMode) {
    REQUIRE_TEST_DATA();
    const std::string text = R"(Hello [[x]] {|\~}© £;)";
    Rig keywords(original_firmware(zx48));
    expect_burst_is_typed(keywords, "p\"" + text + "\"\n", text);
    Rig spelled(original_firmware(zx128));
    expect_burst_is_typed(spelled, "print \"" + text + "\"\n", text);
}

TEST(HostKeyboard, AGameGetsKeysTogetherAndAtOnce) {
    const BareMachine game(Model::zx48k);
    HostKeyboard keyboard;
    keyboard.press_character(1, 'q', true);
    keyboard.press_character(2, 'p', true);
    keyboard.press_shift(3, Key::sym);
    for (int frame = 0; frame < 10; ++frame)
        EXPECT_EQ(keyboard.next_frame(game), (KeySet{Key::q, Key::p, Key::sym}));
    keyboard.release(1);
    EXPECT_EQ(keyboard.next_frame(game), (KeySet{Key::p, Key::sym}));
    keyboard.release_all();
    EXPECT_EQ(keyboard.next_frame(game), KeySet{});
}

TEST(HostKeyboard, AShiftedSymbolDoesNotBringCapsShift) {
    const BareMachine game(Model::zx48k);
    HostKeyboard keyboard;
    keyboard.press_shift(1, Key::caps);
    EXPECT_EQ(keyboard.next_frame(game), KeySet{Key::caps});
    keyboard.press_character(2, '"', true);
    EXPECT_EQ(keyboard.next_frame(game), (KeySet{Key::sym, Key::p}));
}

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
