// How the host's keys reach BASIC's editors and games.
#include "acolyte/core/text.hpp"
#include "acolyte/desktop/host_keyboard.hpp"
#include "session/look_ahead.hpp"
#include "support/bare_machine.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::HostKeyboard;
using spectrum::Key;
using spectrum::KeySet;
using spectrum::Model;
using testing::Contains;
using testing::HasSubstr;

void run_frames(Rig& rig, HostKeyboard& keyboard, int count) {
    for (int frame = 0; frame < count; ++frame) {
        rig.session.set_keys(keyboard.next_frame(rig.machine()));
        rig.session.run_frame();
    }
}

/// Taps a key for each character, and runs `gap` frames after each.
void tap(Rig& rig, HostKeyboard& keyboard, std::string_view text, int gap) {
    for (const char character : text) {
        ASSERT_TRUE(keyboard.press_character(1, character, rig.session.firmware().basic.original));
        keyboard.release(1);
        run_frames(rig, keyboard, gap);
    }
}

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
    run_frames(rig, keyboard, 900);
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

/// Types lines with every pause from none to a second after ENTER. As the program grows, so does
/// the time that the editor takes to list it. `print` is the keys that type PRINT.
void expect_no_key_lost_after_enter(session::Options options, const std::string& print) {
    Rig rig(std::move(options));
    rig.basic("REM");
    HostKeyboard keyboard;
    std::vector<int> typed;
    for (int pause = 0; pause <= 50; pause += 2) {
        typed.push_back(1110 + pause);
        tap(rig, keyboard, std::to_string(typed.back()) + print + "\"hello world\"\n", 5);
        run_frames(rig, keyboard, pause);
    }
    run_frames(rig, keyboard, 2500);

    // A line has its number, high byte first, and then its length.
    constexpr u16 prog = 23635;
    constexpr u16 vars = 23627;
    const machine::Machine& machine = rig.machine();
    std::vector<int> stored;
    for (u16 line = machine.peek_word(prog); line < machine.peek_word(vars);
         line += 4 + machine.peek_word(line + 2)) {
        stored.push_back(word(machine.peek(line), machine.peek(line + 1)));
        EXPECT_THAT(std::string(text_of(rig.peek(line + 4, machine.peek_word(line + 2)))),
                    HasSubstr("\"hello world\""));
    }
    EXPECT_EQ(stored, typed) << machine.model().name << testing::PrintToString(rig.rows());
}

TEST(HostKeyboard, OpenSeLosesNoKeyAfterEnter) {
    expect_no_key_lost_after_enter(free_firmware(zx48), " print ");
    expect_no_key_lost_after_enter(free_firmware({Model::zx128k, mgt::Interface::disciple}),
                                   " print ");
}

TEST(HostKeyboard, SinclairsEditorsLoseNoKeyAfterEnter) {
    REQUIRE_TEST_DATA();
    expect_no_key_lost_after_enter(original_firmware(zx48), "p");
    expect_no_key_lost_after_enter(original_firmware(zx128), " print ");
    expect_no_key_lost_after_enter(original_firmware({Model::plus2a, mgt::Interface::none}),
                                   " print ");
}

TEST(HostKeyboard, KeysThatAreTypedDuringACommandReachTheEditorAfterIt) {
    for (const std::string command : {"for i=1 to 300: next i", "save d1\"x\" code 0,40000"}) {
        Rig rig(free_firmware({Model::zx48k, mgt::Interface::plusd}, {temp_disk("a.mgt")}));
        rig.basic("CLS");
        HostKeyboard keyboard;
        tap(rig, keyboard, command + "\nprint 111*6\n", 6);
        run_frames(rig, keyboard, 1000);
        EXPECT_THAT(rig.rows(), Contains("666")) << command;
    }
}

TEST(HostKeyboard, AProgramThatTheEditorHasStartedGetsItsKeyAtOnce) {
    // The first two would come back to the editor by themselves within a few seconds.
    for (const std::string wait : {"FOR i=1 TO 200: IF INKEY$=\"\" THEN NEXT i", "PAUSE 200",
                                   "IF PEEK 23560<>113 THEN GO TO 1"}) {
        Rig rig(free_firmware(zx48));
        rig.basic("1 " + wait);
        HostKeyboard keyboard;
        tap(rig, keyboard, "run\n", 8);
        run_frames(rig, keyboard, 20);
        keyboard.press_character(1, 'q', false);
        EXPECT_EQ(keyboard.next_frame(rig.machine()), KeySet{Key::q}) << wait;
    }
}

TEST(HostKeyboard, BreakIsNotKeptForTheEditor) {
    Rig rig(free_firmware(zx48));
    rig.basic("REM");
    HostKeyboard keyboard;
    tap(rig, keyboard, "for i=1 to 900: next i\n", 8);
    run_frames(rig, keyboard, 20);
    ASSERT_FALSE(session::editor_is_waiting(rig.machine()));
    keyboard.press(1, {Key::caps, Key::space});
    keyboard.release(1);
    run_frames(rig, keyboard, 30);
    EXPECT_TRUE(session::editor_is_waiting(rig.machine()));
}

} // namespace
} // namespace acolyte::test
