// Runs the built program as a shell would, and checks its output, messages and exit status.
#include "acolyte/media/archive.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/system_files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>
#include <zip.h>

namespace acolyte::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

/// Expects exit status 2, no output, and one line of message that names `subject` and `cause`.
void expect_refusal(const Outcome& outcome, const std::string& subject, const std::string& cause) {
    EXPECT_EQ(outcome.status, 2) << subject;
    EXPECT_EQ(outcome.output, "");
    EXPECT_EQ(std::ranges::count(outcome.errors, '\n'), 1) << outcome.errors;
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr(subject), HasSubstr(cause)));
}

/// Writes a zip with these members in the temporary folder, and returns its path.
Path temp_zip(const std::string& name, const std::map<std::string, Bytes>& members) {
    zip_t* archive = zip_open(temp_path(name).c_str(), ZIP_CREATE, nullptr);
    for (const auto& [member, bytes] : members)
        zip_file_add(archive, member.c_str(),
                     zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
    EXPECT_EQ(zip_close(archive), 0);
    return temp_path(name);
}

TEST(CommandLine, ABadFileGivesOneLineAndStatus2) {
    const Bytes packed = media::gzip(Bytes(819200));
    Bytes damaged = packed;
    damaged[damaged.size() - 6] ^= 1;
    Bytes picture = random_bytes(819200, 1);
    std::ranges::copy(bytes_of("\x89PNG"), picture.begin());
    std::filesystem::create_directory(temp_path("folder.mgt"));

    const std::vector<std::pair<Path, std::string>> files{
        {temp_file("empty.mgt", ""), "empty"},
        {temp_file("short.mgt", Bytes(819199)), "too short"},
        {temp_file("long.img", Bytes(819201)), "too long"},
        {temp_file("huge.mgt", Bytes(16 * mib + 1)), "limit of 16 MiB"},
        {"/dev/zero", "limit of 64 MiB"},
        {temp_file("cut.tap", "\x13\0\0\0abc"s), "the tape is damaged"},
        {temp_file("bzip2.tap", "BZh"), "unpack it first"},
        {temp_file("bzip2.z80", "BZh"), "unpack it first"},
        {temp_file("bzip2.rzx", "BZh"), "unpack it first"},
        {temp_file("cut.tzx", "ZXTape!\x1A\x01\x14\x10\0"s), "the tape is damaged"},
        {temp_file("endless.tzx", "ZXTape!\x1A\x01\x14\x22\x23\xFF\xFF"s), "limit"},
        {temp_file("cut.sna", Bytes(30000)), "the snapshot is"},
        {temp_file("cut.szx", "ZXST\x01\x04\x01\0"s), "bank"},
        {temp_file("cut.rzx", "RZX!\0\x0D"s), "the recording is damaged"},
        {temp_file("bomb.mgt.gz", media::gzip(Bytes(17 * mib))), "limit of 16 MiB"},
        {temp_file("nested.gz", media::gzip(media::gzip(packed))), "limit of 2"},
        {temp_file("cut.mgt.gz", ByteView(packed).first(packed.size() / 2)), "cut short"},
        {temp_file("damaged.mgt.gz", damaged), "damaged"},
        {temp_file("picture.mgt", picture), "a PNG picture"},
        {temp_file("noise.bin", random_bytes(819200, 2)), "no MGT directory"},
        {temp_file("cut.state", "Acolyte state\x1A\x01\x00\x05"s), "cut short"},
        {temp_path("folder.mgt"), "directory"},
        {temp_path("absent.mgt"), "No such file"},
    };
    for (const auto& [path, cause] : files) {
        expect_refusal(acolyte({"exec", path, "-c", "echo ran"}), path, cause);
        expect_refusal(acolyte({path}), path, cause);
    }
    expect_refusal(acolyte({"exec", "a\x1B[2J\n.mgt"}), "a\\x1B[2J\\x0A.mgt", "cannot open");
}

TEST(CommandLine, BadUsageGivesOneLineAndStatus2) {
    const Path disk = temp_disk("a.mgt");
    expect_refusal(acolyte({"exec", "--model", "zx81"}), "--model", "48k|128k");
    expect_refusal(acolyte({"exec", "--nonsense"}), "--nonsense", "--help");
    expect_refusal(acolyte({"exec", disk, disk, disk}), "a.mgt", "two drives");
    expect_refusal(acolyte({"exec", "--interface", "none", disk}), "a.mgt", "--interface");
    expect_refusal(acolyte({"exec", "--basic", "original"}), "128-0.rom", "--roms");
    expect_refusal(acolyte({"exec", "--roms", temp_path("nowhere")}), "nowhere", "No such");
    expect_refusal(acolyte({"exec", "-c", "echo early", "-c", "frmaes 1"}), "frmaes", "unknown");
    expect_refusal(
        run({"env", "-i", "XDG_RUNTIME_DIR=" + temp_path("").string(), acolyte_command({})[0]}),
        "window", "exec");
}

TEST(CommandLine, AFailedCheckGivesStatus1AndEndsTheScript) {
    const Path script = temp_file("s.txt", "echo one\n\nexpect pc == 1\necho two\n");
    const Outcome outcome = acolyte({"exec", "--script", script});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.output, "one\n");
    EXPECT_THAT(outcome.errors, HasSubstr("s.txt:3: expected pc == 1"));
}

TEST(CommandLine, CommandsComeFromOptionsFilesOrStandardInput) {
    EXPECT_EQ(acolyte({"exec", "-c", "echo [a,b]", temp_disk("a.mgt"), "-c", "echo £"}).output,
              "[a,b]\n£\n");
    for (const std::string& text : {"\xEF\xBB\xBF"
                                    "ECHO a\r\necho £\r\n"s,
                                    "\xFF\xFE"
                                    "e\0c\0h\0o\0 \0a\0\n\0e\0c\0h\0o\0 \0\xA3\0"s}) {
        EXPECT_EQ(acolyte({"exec", "--script", temp_file("s", text)}).output, "a\n£\n");
        const Outcome piped = acolyte({"exec"}, text);
        EXPECT_EQ(piped.output, "a\n£\n");
        EXPECT_EQ(piped.errors, "");
    }
}

TEST(CommandLine, DisksChangeOnlyWithWrite) {
    const Path first = temp_disk("first.mgt");
    const Path second = temp_disk("second.img");
    std::vector<std::string> command{"exec", first, second, "-c", "basic SAVE d2\"x\" CODE 0,9000"};
    EXPECT_EQ(acolyte(command).status, 0);
    EXPECT_EQ(read_bytes(second), Bytes(819200));
    command.emplace_back("--write");
    EXPECT_EQ(acolyte(command).status, 0);
    EXPECT_EQ(read_bytes(first), Bytes(819200));
    const filesystem::Volume volume(read_bytes(second), filesystem::SideOrder::sequential);
    EXPECT_EQ(read_chain(volume, read_directory(volume).at(0)).size(), 18U * 510);
}

TEST(CommandLine, ASaveThatOutlastsTheScriptIsFinished) {
    const Path disk = temp_disk("a.mgt");
    const Path program =
        temp_file("auto.bas", "1 PRINT \"begun\": SAVE d1\"long\" CODE 0,40000: PRINT \"done\"");
    ASSERT_EQ(acolyte({"disk", "put", disk, program, "--run", "1"}).status, 0);
    const Outcome outcome = acolyte({"exec", "--write", disk, "-c", "until-text \"begun\"", "-c",
                                     "frames 100", "-c", "screen"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("begun"), testing::Not(HasSubstr("done"))));
    const filesystem::Volume volume = read_volume(disk);
    const auto entries = read_directory(volume);
    ASSERT_EQ(entries.size(), 2U);
    // The data and its header of nine bytes fill 79 sectors of 510 bytes.
    EXPECT_EQ(read_chain(volume, entries[1]).size(), 79U * 510);
}

TEST(CommandLine, AutostartIsOptionalAndRenderingChangesNothing) {
    const Path disk = temp_disk("a.mgt");
    const std::string wait = "until-text \"Free K-Bytes\" 400";
    const Outcome plain = acolyte({"exec", disk, "-c", wait, "-c", "hash"});
    EXPECT_EQ(plain.status, 0);
    EXPECT_EQ(acolyte({"exec", "--render-all", disk, "-c", wait, "-c", "hash"}).output,
              plain.output);
    EXPECT_EQ(acolyte({"exec", "--no-autostart", disk, "-c", wait}).status, 1);
}

TEST(CommandLine, RomsAreImportedFromFoldersZipsAndJoinedDumps) {
    REQUIRE_TEST_DATA();
    EXPECT_THAT(acolyte({"roms", "list"}).output,
                AllOf(HasSubstr("OpenSE BASIC"), HasSubstr("Acolyte DOS")));

    Bytes joined = read_data("roms/128-0.rom");
    append(joined, read_data("roms/128-1.rom"));
    temp_file("folder/deeper/zx128.bin", joined);
    temp_file("folder/notes.txt", "nothing");
    const Path inner =
        temp_zip("inner.zip", {{"../../g+dos", read_data("roms/plusd-rom-and-ram.rom")}});
    const Path set = temp_zip("spectrum.zip", {{"spectrum.rom", read_data("roms/48.rom")},
                                               {"plusd.zip", read_bytes(inner)}});
    temp_file("user-data/acolyte/roms/48.rom", "the user's own");
    for (int twice = 0; twice < 2; ++twice)
        EXPECT_EQ(acolyte({"roms", "import", temp_path("folder"), set}).status, 0);

    const Path store = temp_path("user-data/acolyte/roms");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(store), {}), 5);
    EXPECT_EQ(read_bytes(store / "plusd.rom"), read_data("roms/plusd.rom"));
    EXPECT_EQ(text_of(read_bytes(store / "48.rom")), "the user's own");
    EXPECT_THAT(acolyte({"roms", "list", data_path("system/gplusdos-2a.mgt.gz")}).output,
                AllOf(ContainsRegex("GDOS 3 +82047489 +not found"), HasSubstr("Sinclair BASIC"),
                      ContainsRegex("G.DOS 1a +the disk has its system file")));
    expect_refusal(acolyte({"roms", "import", temp_path("folder/notes.txt")}), "notes.txt",
                   "no ROM");
}

TEST(CommandLine, SystemFilesAreImportedListedAndPutOnNewDisks) {
    EXPECT_THAT(acolyte({"roms", "list"}).output, testing::Not(HasSubstr("System files")));
    const filesystem::NewFile beta_dos = stand_in_for_beta_dos();
    const Path tape = temp_tape("beta.tap", "1 REM", {beta_dos.contents});
    EXPECT_THAT(acolyte({"roms", "import", tape}).output, HasSubstr("Beta DOS 1.3 system file"));

    const Path disk = temp_path("new.mgt");
    EXPECT_EQ(acolyte({"disk", "new", disk, "--system", tape}).status, 0);
    const filesystem::Entry entry = read_directory(read_volume(disk)).at(0);
    EXPECT_EQ(entry.name, "+sys Beta");
    EXPECT_EQ(entry.header.length, 6850);
    EXPECT_THAT(acolyte({"roms", "list", disk}).output,
                AllOf(HasSubstr("System files\n  Beta DOS 1.3"), HasSubstr("128K, +D)")));
    expect_refusal(acolyte({"exec", "--dos-rom", disk}), "new.mgt", "8192 bytes");
}

} // namespace
} // namespace acolyte::test
