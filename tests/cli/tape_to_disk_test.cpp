// Makes disks with `acolyte disk put --as snapshot` and `acolyte disk menu`, and runs them.
#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace std::string_literals;
using filesystem::FileType;
using filesystem::NewFile;
using mgt::Interface;
using spectrum::Model;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// Runs `acolyte disk`, expects that status, and returns its messages.
std::string messages_of(const std::vector<std::string>& arguments, int status = 0) {
    const Outcome outcome = acolyte_disk(arguments);
    EXPECT_EQ(outcome.status, status) << outcome.errors;
    return outcome.errors;
}

filesystem::File file_on(const Path& image, const std::string& name) {
    return find_files(read_catalogue(read_volume(image)).files, {name}).front();
}

NewFile program(const std::string& name, const std::string& says) {
    return NewFile::basic(name, filesystem::encode_program("1 PRINT \"" + says + "\""), 1);
}

/// Returns a tape whose machine code does `setup`, and then keeps copying A to the address 50000.
Path game_tape(const std::string& name, const std::string& setup) {
    return temp_tape(
        name, "1 CLEAR 39999: LOAD \"\" CODE : RANDOMIZE USR 40000",
        {assemble(" org 40000\n di\n" + setup + "\nagain: ld (50000),a\n jr again\n")});
}

/// Stores 128 in bank 1, then 48 at the same places in bank 0, and reads bank 1 back.
constexpr const char* uses_bank_1 = R"(
        ld bc,$7FFD
        ld a,$11
        ld e,128
        call fill
        ld a,$10
        ld e,48
        call fill
        ld a,$11
        out (c),a
        ld a,($E000)
        jr again
fill:   out (c),a
        ld hl,$E000
more:   ld (hl),e
        inc l
        jr nz,more
        ret
)";

/// Presses a key of the menu, and expects a game to be storing `value`.
void expect_game(const session::Options& options, const std::string& key, u8 value) {
    Rig rig(options);
    rig.run("until-text \"Press a key\"\nframes 50\nkey " + key + "\nframes 900");
    rig.poke(50000, {0});
    rig.run("frames 1");
    EXPECT_EQ(rig.machine().peek(50000), value);
}

TEST(TapeToSnapshot, ChoosesTheModelAndRunsFromTheMenu) {
    const Path image = temp_disk("a.mgt");
    const Path small = game_tape("small.tap", " ld a,42");
    messages_of({"put", image, "--as", "snapshot", small, game_tape("large.tap", uses_bank_1)});
    messages_of({"put", image, "--as", "snapshot", small, "--model", "128k", "--name", "asked"});
    EXPECT_EQ(file_on(image, "small").type, FileType::snapshot_48k);
    EXPECT_EQ(file_on(image, "large").type, FileType::snapshot_128k);
    EXPECT_EQ(file_on(image, "asked").type, FileType::snapshot_128k);
    messages_of({"menu", image});
    expect_game(free_firmware({Model::zx48k, Interface::plusd}, {image}), "1", 42);
    expect_game(free_firmware({Model::zx128k, Interface::disciple}, {image}), "2", 128);
}

TEST(TapeToSnapshot, RunsUnderTheOriginalDoses) {
    REQUIRE_TEST_DATA();
    const Path games = temp_disk("games.mgt");
    messages_of({"put", games, "--as", "snapshot", "--roms", data_path("roms"),
                 game_tape("small.tap", " ld a,42"), game_tape("large.tap", uses_bank_1)});
    for (const Interface board : {Interface::disciple, Interface::plusd}) {
        filesystem::Volume volume = read_volume(system_disk(board));
        for (const filesystem::Entry& entry : read_directory(volume))
            if (entry.number > 1)
                erase_file(volume, entry.number);
        for (const char* name : {"small", "large"}) {
            const filesystem::File file = file_on(games, name);
            add_file(volume, {name, file.type, file.header, read_contents(read_volume(games), file),
                              file.registers});
        }
        add_file(volume, program("q\"\r", "odd one"));
        const Path image = temp_file("a.mgt", volume.image(filesystem::SideOrder::alternating));
        messages_of({"menu", image});
        expect_game(original_firmware({Model::zx48k, board}, {image}), "1", 42);
        expect_game(original_firmware({Model::zx128k, board}, {image}), "2", 128);
        Rig rig(original_firmware({Model::zx128k, board}, {image}));
        EXPECT_NO_THROW(rig.run("until-text \"q\"\nframes 50\nkey 3\nuntil-text \"odd one\""));
    }
}

TEST(TapeToSnapshot, PressesAKeyForTheNextPartAndTellsOfWhatIsLeft) {
    const Path image = temp_disk("a.mgt");
    const Path tape =
        temp_tape("a.tap", "1 CLEAR 39999: PAUSE 0: PAUSE 0: LOAD \"\" CODE : RANDOMIZE USR 40000",
                  {assemble(" org 40000\n jr $\n"), Bytes(10)});
    const std::string messages = messages_of({"put", image, "--as", "snapshot", tape});
    EXPECT_THAT(messages, HasSubstr("keys were pressed to make it go on: enter"));
    EXPECT_THAT(messages, HasSubstr("not loaded from block 5 on"));
}

TEST(TapeToSnapshot, StartsAGameWhoseLoaderWaitsForAKey) {
    const Path image = temp_disk("a.mgt");
    const Path tape =
        temp_tape("a.tap", "1 CLEAR 39999: LOAD \"\" CODE : PAUSE 0: RANDOMIZE USR 40000",
                  {assemble(" org 40000\n"s + uses_bank_1 + "again: jr again\n")});
    EXPECT_THAT(messages_of({"put", image, "--as", "snapshot", tape}), Not(HasSubstr("inside")));
    EXPECT_EQ(file_on(image, "a").type, FileType::snapshot_128k);
}

TEST(TapeToSnapshot, ATapeThatDoesNotLoadChangesNothing) {
    const Path image = temp_disk("a.mgt");
    const Bytes before = read_bytes(image);
    Bytes bad = read_bytes(game_tape("a.tap", ""));
    bad.back() ^= 1;
    const std::vector<std::pair<Path, std::string>> cases{
        {temp_file("bad.tap", bad), "BASIC stops with"},
        {temp_tape("short.tap", "1 LOAD \"\" CODE"), "the loader waits for more"},
        {game_tape("halt.tap", " halt"), "crashes"},
        {game_tape("reset.tap", " rst 0"), "resets"},
        {temp_file("a.bin", "x"), "not a tape"}};
    for (const auto& [tape, cause] : cases)
        EXPECT_THAT(messages_of({"put", image, "--as", "snapshot", "--model", "48k", tape}, 2),
                    testing::AllOf(HasSubstr(tape.string()), HasSubstr(cause)));
    EXPECT_THAT(messages_of({"put", image, "--model", "48k", cases[1].first}, 2),
                HasSubstr("only for --as snapshot"));
    EXPECT_EQ(read_bytes(image), before);
}

TEST(DiskMenu, HasPagesAndKeepsNamesAsText) {
    std::vector<NewFile> files{NewFile::code("data", {1}, 40000)};
    for (int number = 1; number <= 28; ++number)
        files.push_back(program("p" + std::to_string(number), "ran " + std::to_string(number)));
    files.push_back(program("\":NEW:\"\\", "quotes"));
    files.push_back(program("\x16\x01\r\xE6", "codes"));
    const Path image = temp_disk("a.mgt", files);
    messages_of({"menu", image});
    for (const auto& [keys, result] : {std::pair{"z 0 i", "ran 18"},
                                       {"space a", "ran 28"},
                                       {"space d b", "quotes"},
                                       {"space c", "codes"},
                                       {"space space 2", "ran 2"}}) {
        Rig rig(free_firmware({Model::zx48k, Interface::plusd}, {image}));
        rig.run("until-text \"Page 1 of 2\"");
        EXPECT_THAT(rig.rows(), Not(Contains(HasSubstr("data"))));
        for (const std::string_view key : split(keys, ' '))
            rig.run("frames 60\nkey " + std::string(key));
        rig.run("frames 200");
        EXPECT_THAT(rig.rows(), Contains(result)) << keys;
    }
}

TEST(DiskMenu, ReplacesOnlyItsOwn) {
    const Path image = temp_disk("a.mgt", {program("AutoBoot", "mine")});
    const Bytes before = read_bytes(image);
    EXPECT_THAT(messages_of({"menu", image}, 2), HasSubstr("--force"));
    EXPECT_EQ(read_bytes(image), before);
    EXPECT_THAT(messages_of({"menu", image, "--force"}), HasSubstr("becomes \"_AutoBoot\""));
    messages_of({"put", image, temp_file("later.bas", "1 REM")});
    messages_of({"menu", image});
    EXPECT_EQ(read_directory(read_volume(image)).size(), 3U);
    Rig rig(free_firmware({Model::zx128k, Interface::disciple}, {image}));
    EXPECT_NO_THROW(rig.run(
        "until-text \"2  later        then enter RUN\"\nframes 50\nkey 1\nuntil-text \"mine\""));
    EXPECT_THAT(messages_of({"menu", temp_disk("empty.mgt")}, 2), HasSubstr("no programs"));
}

} // namespace
} // namespace acolyte::test
