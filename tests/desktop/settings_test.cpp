// The files in which the window remembers things.
#include "acolyte/desktop/layout.hpp"
#include "acolyte/desktop/preferences.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using desktop::Preferences;
using desktop::read_preferences;
using testing::HasSubstr;

TEST(DebuggerLayout, Version1StillLoadsAndALaterOneIsRefused) {
    EXPECT_EQ(desktop::read_layout(source_path("tests/desktop/samples/debugger-version-1.toml")),
              (desktop::Layout{1600, 900, 0.6, 0.25, 0.7, 0.5, "Console", "Memory"}));
    EXPECT_THAT(error_of([] { desktop::read_layout(temp_file("a.toml", "version = 2")); }),
                HasSubstr("later version"));
    EXPECT_THAT(error_of([] { desktop::read_layout(temp_file("a.toml", "\nrows =")); }),
                HasSubstr("a.toml: line 2"));
}

TEST(Preferences, Version1StillLoadsAndIsWrittenBackWhole) {
    const Preferences expected{spectrum::Model::plus2a,
                               mgt::Interface::plusd,
                               spectrum::Timing::late,
                               spectrum::JoystickInterface::kempston,
                               true,
                               sound::Stereo::acb,
                               false,
                               true,
                               true,
                               false,
                               {"/disks/b.mgt", "/disks/a.tap"}};
    EXPECT_EQ(read_preferences(source_path("tests/desktop/samples/settings-version-1.toml")),
              expected);
    for (const Preferences& preferences : {expected, Preferences()}) {
        write_preferences(temp_path("a.toml"), preferences);
        EXPECT_EQ(read_preferences(temp_path("a.toml")), preferences);
    }
}

TEST(Preferences, APlayersChoicesLoadAndAreWrittenBackWhole) {
    const Preferences expected{.joystick = spectrum::JoystickInterface::cursor,
                               .volume = 70,
                               .mute = true,
                               .picture = {true, desktop::PictureStyle::Border::small, true},
                               .joystick_keys = {"P", "O", "A", "Q", "Space"},
                               .quick_slot = 3,
                               .window = {-40, 25, 800, 600},
                               .maximised = true,
                               .start_as_48k = {"/disks/old.tap"},
                               .start_in_usr0 = {"/disks/demos.zip/a.mgt"}};
    EXPECT_EQ(
        read_preferences(source_path("tests/desktop/samples/settings-version-1-playing.toml")),
        expected);
    write_preferences(temp_path("a.toml"), expected);
    EXPECT_EQ(read_preferences(temp_path("a.toml")), expected);
    for (const std::string line :
         {"volume = 101", "volume = true", "quick_slot = 0", "joystick_up = 7"})
        EXPECT_THAT(error_of([&] { read_preferences(temp_file("a.toml", line)); }),
                    HasSubstr("a.toml: \"" + line.substr(0, line.find(' '))));
}

TEST(Preferences, RememberAStartModeForAFileByAnyOfItsNames) {
    using session::StartMode;
    const Path tape = temp_file("a.tap", "x");
    create_symlink(tape, temp_path("link.tap"));
    const Path zip = temp_file("two.zip", "x");
    Preferences preferences;
    EXPECT_TRUE(preferences.remember_start_mode(tape, StartMode::usr0));
    EXPECT_TRUE(preferences.remember_start_mode(temp_path("link.tap"), StartMode::as_48k));
    EXPECT_TRUE(preferences.remember_start_mode(zip / "disk 1.mgt", StartMode::usr0));
    EXPECT_FALSE(preferences.remember_start_mode("/dev/null", StartMode::usr0));
    EXPECT_EQ(preferences.start_mode_of(tape), StartMode::as_48k);
    EXPECT_EQ(preferences.start_mode_of(zip), StartMode::usr0);
    EXPECT_EQ(preferences.start_mode_of(zip / "disk 2.mgt"), StartMode::usual);

    session::Options options;
    options.files = {tape};
    session::Options with_model = options;
    with_model.request.model = spectrum::Model::plus2;
    preferences.apply_to(options);
    preferences.apply_to(with_model);
    EXPECT_EQ(options.start_mode, StartMode::as_48k);
    EXPECT_EQ(with_model.start_mode, StartMode::usual);

    preferences.remember_start_mode(tape, StartMode::usual);
    EXPECT_EQ(preferences.start_mode_of(tape), StartMode::usual);
}

TEST(Preferences, TakeAnyLetterCaseAndNameABadValue) {
    EXPECT_EQ(read_preferences(temp_file("a.toml", "\xEF\xBB\xBFModel = \"48K\"\r\n")).model,
              spectrum::Model::zx48k);
    EXPECT_THAT(error_of([] { read_preferences(temp_file("a.toml", "model = 'zx81'")); }),
                HasSubstr("a.toml: \"model\""));
}

TEST(Preferences, GiveWayToTheCommandLineAndToASnapshot) {
    session::Options options;
    options.request.interface = mgt::Interface::disciple;
    Preferences{spectrum::Model::zx48k, mgt::Interface::plusd}.apply_to(options);
    session::Session session(options, {});
    EXPECT_EQ(session.machine().model().model, spectrum::Model::zx48k);
    EXPECT_EQ(session.machine().interface(), mgt::Interface::disciple);
    session::Session({}, {}).save_state(temp_path("128.z80"));
    session.open(temp_path("128.z80"));
    EXPECT_EQ(session.machine().model().model, spectrum::Model::zx128k);
}

TEST(Preferences, RememberTheFirmwareButNeverInsistOnIt) {
    using media::Preference;
    desktop::write_preferences(temp_path("a.toml"),
                               {.basic = Preference::free, .dos = Preference::original});
    const Preferences remembered = read_preferences(temp_path("a.toml"));
    EXPECT_EQ(remembered.basic, Preference::free);
    EXPECT_EQ(remembered.dos, Preference::original);

    session::Options options;
    remembered.apply_to(options);
    EXPECT_EQ(options.request.basic, Preference::free);
    EXPECT_EQ(session::Session(options, {}).firmware().dos.name, "Acolyte DOS");

    session::Options insisting;
    insisting.request.dos = Preference::original;
    remembered.apply_to(insisting);
    EXPECT_EQ(insisting.request.dos, Preference::original);
    EXPECT_EQ(insisting.request.basic, Preference::automatic);
}

} // namespace
} // namespace acolyte::test
