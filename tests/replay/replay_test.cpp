#include "acolyte/debug/verification.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using spectrum::Model;
using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr Hardware plusd_48k{Model::zx48k, mgt::Interface::plusd};

Path recording() {
    return temp_path("run.rec");
}

std::string recorded_text() {
    return std::string(text_of(read_unpacked(recording())));
}

/// Returns the hash of the machine at the end of the run.
std::string record(session::Options options, const std::string& script) {
    options.record = recording();
    Rig rig(std::move(options));
    const std::string hash = rig.run(script + "\nhash");
    rig.session.stop_recording();
    rig.session.save_disks();
    return hash.substr(hash.size() - 17);
}

debug::Verdict verify(const Path& path = recording()) {
    return debug::verify(path, {media::RomCatalogue()});
}

/// Expects the recording to pass, and to end with a machine that has this hash.
void expect_replays_to(const std::string& hash) {
    EXPECT_THAT(verify().failure, IsEmpty());
    Rig rig(free_firmware(plusd_48k, {recording()}));
    for (StepLimit limit("the recording to end", 1'000'000); rig.session.repeating(); limit.count())
        rig.session.run_until(rig.session.playing()->player.next_time());
    EXPECT_EQ(rig.run("hash"), hash);
}

void edit(const std::string& from, const std::string& to) {
    std::string text = recorded_text();
    ASSERT_THAT(text, HasSubstr(from));
    temp_file("run.rec", text.replace(text.find(from), from.size(), to));
}

std::string line_with(const std::string& part) {
    const std::string text = recorded_text();
    return fmt::format("line {}:", std::count(text.data(), &text.at(text.find(part)), '\n') + 1);
}

/// The disk's program loads the file whose name is the key that is pressed.
Path menu_disk() {
    using filesystem::NewFile;
    const Bytes program = filesystem::encode_program("1 PAUSE 0: LOAD d1;INKEY$ CODE");
    return temp_disk("menu.mgt",
                     {NewFile::basic("auto", program, 1), NewFile::code("a", Bytes(9, 1), 40000),
                      NewFile::code("b", Bytes(9, 2), 40000)});
}

void record_menu() {
    record(free_firmware(plusd_48k, {menu_disk()}),
           "frames 300\nkey a\nframes 100\nexpect [40000]==1");
}

TEST(Recording, EveryKindOfEventComesBack) {
    const Path tape = temp_tape("a.tap", "1 REM");
    const std::string hash =
        record(free_firmware({Model::zx128k, mgt::Interface::disciple}, {temp_disk("a.mgt")}),
               fmt::format(
                   "basic SAVE d1\"x\"\nsave-state {0}.z80\nkey caps+a sym+p\njoystick 2 up+fire\n"
                   "tape insert {1}\ntape wind 2\ntape play\nframes 3\nsave-state {0}\nstep 7\n"
                   "set hl' 5\npoke 65535 1 2\ninhibit on\nframes 1\ninhibit off\nbutton\neject 1\n"
                   "insert 2 {2}\nreset\nframes 2\nload-state {0}\nframes 9\ntape eject\n"
                   "load-state {0}.z80\nframes 5\nstep 3",
                   temp_path("s").string(), tape.string(), temp_disk("b.mgt").string()));
    expect_replays_to(hash);
}

TEST(Recording, SurvivesRewindingAndEdits) {
    const std::string hash =
        record(free_firmware(plusd_48k, {temp_disk("a.mgt")}),
               fmt::format("step\nbasic SAVE d1\"undone\"\nload-bin {} 0\ngoto t-2000000\npoke "
                           "50000 7\nframes 40\n"
                           "back 5000\nframes 1\nback 9\nset a 1\nbasic SAVE d1\"kept\"\nframes 10",
                           temp_file("bytes", "rom").string()));
    EXPECT_THAT(recorded_text(), Not(HasSubstr("poke 0000")));
    expect_replays_to(hash);
}

TEST(Recording, IsTheSameHoweverTheRunIsSliced) {
    const auto options = free_firmware(plusd_48k, {menu_disk()});
    record(options, "frames 200");
    const std::string plain = recorded_text();
    record(options, "watch write 0 if 0\nframes 140\nstep 30000\nback 777\nframes 200-frame");
    EXPECT_EQ(recorded_text(), plain);
}

TEST(Recording, CanStartInMidRunAndIsWholeAtAnyMoment) {
    Rig rig(free_firmware(plusd_48k, {temp_disk("a.mgt")}));
    rig.session.type_line("BEEP .3,20: SAVE d1\"x\"");
    rig.run("until-text \"BEEP\"\nframes 22\nstep 999");
    rig.session.start_recording(recording(), false);
    rig.run("frames 200");
    const debug::Verdict verdict = verify();
    EXPECT_THAT(verdict.failure, IsEmpty());
    EXPECT_EQ(verdict.frames, 200U);
}

TEST(Recording, KeepsADiskThatTheRunOverwrites) {
    const Path disk = temp_disk("a.mgt");
    session::Options options = free_firmware(plusd_48k, {disk});
    options.write_back = true;
    const std::string hash = record(options, "basic SAVE d1\"x\"");
    const Bytes written = read_bytes(disk);
    ASSERT_NE(written, Bytes(819200));
    expect_replays_to(hash);
    EXPECT_EQ(read_bytes(disk), written);
}

TEST(Recording, PacksMediaButNoOriginalRom) {
    REQUIRE_TEST_DATA();
    const Path disk = temp_disk("a.mgt");
    session::Options options = original_firmware(plusd_48k, {disk});
    options.pack_recording = true;
    record(options, fmt::format("frames 9\nsave-state {0}\nload-state {0}\nframes 9",
                                temp_path("s").string()));
    fs::remove(disk);
    EXPECT_THAT(error_of([] { verify(); }), AllOf(HasSubstr("48.rom"), HasSubstr("missing")));
    EXPECT_THAT(
        debug::verify(recording(), {media::RomCatalogue::search({data_path("roms")})}).failure,
        IsEmpty());

    replay::Reader reader(recording());
    Bytes packed;
    while (const auto line = reader.next())
        if (const auto* part = std::get_if<replay::Line::Packed>(&line->content))
            append(packed, part->data);
    const Bytes carried = media::gunzip(packed, media::file_limit);
    for (const char* name : {"roms/48.rom", "roms/plusd.rom"})
        EXPECT_EQ(text_of(carried).find(text_of(read_data(name)).substr(4096, 64)),
                  std::string::npos);
}

TEST(Recording, NeverReplacesAnotherKindOfFile) {
    const Path disk = temp_disk("a.mgt");
    EXPECT_THAT(acolyte({"exec", "--record", disk, "-c", "frames 1"}).errors,
                HasSubstr("not a recording"));
    EXPECT_EQ(read_bytes(disk), Bytes(819200));
}

TEST(Recording, AKilledRunLeavesOneThatReplays) {
    {
        const Process running(
            acolyte_command({"exec", "--record", recording(), "-c", "frames 999999"}));
        wait_until("the recording to grow", [] {
            return exists(recording()) && recorded_text().find(" frame 100 ") != std::string::npos;
        });
    }
    EXPECT_THAT(verify().failure, IsEmpty());
}

TEST(Replay, AnEditedKeyIsNamedWithItsFrameAndCommands) {
    record_menu();
    edit(" keys a\n", " keys b\n");
    const Outcome outcome = acolyte({"replay", recording(), "--junit", temp_path("<&>.xml")});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors,
                AllOf(HasSubstr("first difference is in frame 300 "), HasSubstr("memory"),
                      ContainsRegex("last matching: +controller command"),
                      ContainsRegex("recorded controller command.*replayed controller command")));
    EXPECT_TRUE(text_of(read_bytes(temp_path("run.frame-300.png"))).starts_with("\x89PNG"));
    EXPECT_THAT(
        std::string(text_of(read_bytes(temp_path("<&>.xml")))),
        AllOf(HasSubstr("tests=\"1\" failures=\"1\" errors=\"0\""), HasSubstr("frame 300")));

    Rig rig(free_firmware(plusd_48k, {recording()}));
    rig.run("continue");
    EXPECT_EQ(rig.machine().frame(), 301U);
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("frame 300")));
}

TEST(Replay, EachPartIsNamedByItself) {
    record(free_firmware(plusd_48k, {menu_disk()}), "frames 3");
    const std::string good = recorded_text();
    for (const std::string_view part : replay::part_names) {
        std::string text = good;
        text.replace(text.find(fmt::format(" {}=", part)) + part.size() + 2, 8, "00000000");
        EXPECT_THAT(verify(temp_file("bad.rec", text)).failure.at(0),
                    ContainsRegex(fmt::format("frame 0 .line [0-9]+.: {}$", part)));
    }
}

TEST(Replay, BlessingKeepsInputsCommentsAndAssertions) {
    record_menu();
    const std::string good = recorded_text();
    EXPECT_THAT(acolyte({"replay", "--bless", recording()}).output, HasSubstr("ok "));
    EXPECT_EQ(recorded_text(), good);

    edit(" keys a\n", " keys b\n# the other one\n");
    const std::string edited = recorded_text();
    EXPECT_THAT(acolyte({"replay", "--bless", recording()}).errors,
                HasSubstr("expected [40000]==1"));
    EXPECT_EQ(recorded_text(), edited);

    edit("[40000]==1", "[40000]==2");
    EXPECT_THAT(acolyte({"replay", "--bless", recording()}).output, HasSubstr("blessed"));
    EXPECT_THAT(recorded_text(), HasSubstr(" keys b\n# the other one\n"));
    EXPECT_THAT(verify().failure, IsEmpty());
}

TEST(Replay, DamageGivesItsLine) {
    record_menu();
    const std::string good = recorded_text();
    const std::vector<std::array<std::string, 3>> faults{
        {"recording 1", "recording 2", "version \"2\""},
        {" keys a", " keys ä", "no key"},
        {" keys a", "999 keys a", "checkpoint of frame 300"},
        {" frame 77 cpu=", " frame 77 cpu=f", "8 hex digits"},
        {" frame 77 ", " frame 78 ", "checkpoint of frame 77"},
        {" wd1772 ", " wd1773 ", "expected an event"},
        {"data H4sI", "data H4s*", "base64"}};
    for (const auto& [from, to, cause] : faults) {
        temp_file("run.rec", good);
        const std::string line = line_with(from);
        edit(from, to);
        EXPECT_THAT(error_of([] { verify(); }), AllOf(HasSubstr(line), HasSubstr(cause)));
    }
    temp_file("run.rec", good);
    const std::string line = line_with(" frame 77 ");
    for (const std::size_t end :
         {good.find(" frame 77 ") + 14, good.rfind('\n', good.find(" frame 77 ")) + 1}) {
        const Outcome outcome = acolyte({"replay", temp_file("cut.rec", good.substr(0, end))});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.errors, HasSubstr("cut.rec: " + line));
    }
}

TEST(Replay, AMissingOrChangedDiskIsNamedAndAMovedOneFound) {
    record_menu();
    fs::create_directory(temp_path("elsewhere"));
    fs::rename(temp_path("menu.mgt"), temp_path("elsewhere/MENU.MGT"));
    const Outcome missing = acolyte({"replay", recording()});
    EXPECT_EQ(missing.status, 2);
    EXPECT_THAT(missing.errors, HasSubstr("menu.mgt is missing"));
    temp_disk("menu.mgt");
    EXPECT_THAT(acolyte({"replay", recording()}).errors, HasSubstr("menu.mgt has changed"));
    EXPECT_EQ(acolyte({"replay", "--media", temp_path("elsewhere"), recording()}).status, 0);
}

TEST(Replay, TakesFoldersInParallelAndTextAsEditorsSaveIt) {
    record_menu();
    std::string windows = "\xEF\xBB\xBF";
    std::string utf16 = "\xFF\xFE";
    for (const char c : recorded_text()) {
        windows += c == '\n' ? std::string(" \r\n") : std::string(1, c);
        utf16 += {c, '\0'};
    }
    temp_file("windows.REC", windows);
    temp_file("utf16.rec", utf16);
    temp_file("packed.rec.gz", media::gzip(bytes_of(windows)));
    const Outcome outcome = acolyte({"replay", "--jobs", "3", temp_path("")});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("4 passed, 0 differed"));
}

TEST(Replay, Version1StillPasses) {
    const debug::Verdict verdict = verify(source_path("tests/replay/samples/version-1.rec"));
    EXPECT_THAT(verdict.failure, IsEmpty());
    EXPECT_GT(verdict.frames, 0U);
}

TEST(InstructionTrace, HasTimesAndBanksWithinItsRange) {
    Rig rig(free_firmware(plusd_48k));
    const std::string path = temp_path("trace.txt");
    // LD A,1: INC HL: LD (HL),A: JR back to the start
    rig.run("poke $8000 $3E 1 $23 $77 $18 $FA\nset pc $8000\nset hl $9000\nset af 0\ntrace " +
            path + " ram2:$8002 $8003\nstep 6\ntrace off\nstep 6");
    const std::string rest = "BC=FFFF DE=FFFF HL=900{} IX=FFFF IY=FFFF SP=FFFF";
    const auto line = [&](int time, int address, int hl, const char* code) {
        return fmt::format("{0:10}      0 {0:5}   ram2:$800{1} AF=0100 {2} {3}\n", time, address,
                           fmt::format(fmt::runtime(rest), hl), code);
    };
    EXPECT_EQ(text_of(read_bytes(path)), line(7, 2, 0, "23       INC HL") +
                                             line(13, 3, 1, "77       LD (HL),A") +
                                             line(39, 2, 1, "23       INC HL"));
}

} // namespace
} // namespace acolyte::test
