// Runs `acolyte disk` as a shell would, and checks its output and the files that it leaves.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/disk_file.hpp"
#include "support/deadline.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/test_data.hpp"

#include <deque>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <png.h>
#include <random>
#include <thread>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using filesystem::NewFile;
using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// Runs `acolyte disk`, expects it to succeed, and returns its output.
std::string output_of(const std::vector<std::string>& arguments) {
    const Outcome outcome = acolyte_disk(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return outcome.output;
}

std::vector<std::string> names_in(const Path& image) {
    std::vector<std::string> names;
    const json listing = json::parse(output_of({"ls", "--json", image}));
    for (const json& file : listing["files"])
        names.push_back(file["name"]);
    return names;
}

TEST(DiskTool, ListsAndChecksEveryImageInTheTestData) {
    REQUIRE_TEST_DATA();
    int count = 0;
    for (const char* folder : {"disks", "system"}) {
        for (const Path& path : media::files_below(data_path(folder))) {
            if (path.extension() == ".tap")
                continue;
            ++count;
            EXPECT_TRUE(json::parse(output_of({"ls", "--json", path}))["files"].is_array()) << path;
            EXPECT_EQ(output_of({"check", path}), "no faults\n") << path;
        }
    }
    EXPECT_GE(count, 21);
}

TEST(DiskTool, KnowsSamUniDosAndDfsFiles) {
    REQUIRE_TEST_DATA();
    const auto get = [](const char* image, const char* name) {
        return output_of({"get", data_path("disks") / image, name, "-o", "-"});
    };
    EXPECT_EQ(get("code.mgt.gz", "CODE"), "\x3E\x02\xD3\xFE\xC9");
    EXPECT_EQ(get("unidos_dir.mgt.gz", "subdir/file").size(), 6912U);
    EXPECT_EQ(get("zx_opentype.mgt.gz", "#1").size(), 260U * 47);
    // The disk's catalogue says that this file is 0370 hex bytes long and starts at sector 2.
    EXPECT_EQ(get("bcdtest.dsd", "$.bcdtest"),
              text_of(read_data("disks/bcdtest.dsd")).substr(512, 0x370));
    EXPECT_THAT(output_of({"ls", data_path("disks/masterdos_label.mgt.gz")}),
                HasSubstr("SAM Coupé disk \"ABCDEFGHIJ\""));
    EXPECT_THAT(names_in(temp_file("x.mgt", read_data("disks/eng_test.ssd"))),
                ElementsAre("SIDPLAY", "PAGE154", "PAGE153", "PAGE152", "!BOOT"));
    for (const auto& [image, kind] : {std::pair("code.mgt.gz", "SAM"), {"eng_test.ssd", "BBC"}})
        EXPECT_THAT(
            run(acolyte_command({"exec", data_path("disks") / image, "-c", "frames 1"})).errors,
            AllOf(HasSubstr(kind), HasSubstr("will not run")));
}

TEST(DiskTool, PutsRenamesErasesAndRecovers) {
    const Path image = temp_path("a.img.gz");
    output_of({"new", image});
    output_of({"put", image, temp_file("one.bin", "12"), "--start", "$C000", "--run", "049153"});
    output_of({"put", image,
               temp_file("two.bas", "\xEF\xBB\xBF"
                                    "1 stop\r\n"),
               temp_tape("t.tap", "1 REM", {{1}})});
    output_of({"mv", image, "TWO", "deux"});
    output_of({"rm", image, "te*"});
    EXPECT_THAT(names_in(image), ElementsAre("one", "deux"));
    const json first = json::parse(output_of({"ls", "--json", image}))["files"][0];
    EXPECT_EQ(json::array({first["number"], first["type"], first["sectors"], first["length"],
                           first["start"], first["autostart"]}),
              json::array({1, "CODE", 1, 2, 49152, 49153}));
    EXPECT_EQ(output_of({"get", image, "deux", "--as", "text", "-o", "-"}), "1 STOP\n");
    EXPECT_EQ(output_of({"get", image, "--erased", "test2", "-o", "-"}), "\x01");
    output_of({"recover", image});
    EXPECT_THAT(names_in(image), ElementsAre("one", "deux", "test", "test2"));
}

TEST(DiskTool, ARefusalNamesItsCauseAndChangesNothing) {
    const Path image = temp_disk("a.mgt", {NewFile::code("a", {1}, 0), NewFile::code("b", {2}, 0)});
    const Bytes before = read_bytes(image);
    const Path good = temp_file("good.bin", "x");
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"put", image, good, temp_file("a.bin", "x")}, "already a file called \"a\""},
        {{"put", image, temp_file("bad.bas", "1 REM\nstop")}, "bad.bas: line 2"},
        {{"put", image, temp_file("big.bin", Bytes(65536))}, "65535"},
        {{"put", image, "--as", "opentype", temp_file("huge", Bytes(800000))}, "full"},
        {{"put", image, temp_file("short.scr", "x")}, "6912"},
        {{"put", image, good, "--name", "elevenchars"}, "1 to 10"},
        {{"rm", image, "a", "c"}, "no file called \"c\""},
        {{"mv", image, "a", "B"}, "already"},
        {{"get", image, "a", "-o", image}, "it is the disk image"},
        {{"get", image, "a", "--as", "png", "-o", "-"}, "cannot be had as png"},
        {{"new", image}, "exists already"},
        {{"convert", image, image, "--force"}, "being read"},
        {{"convert", image, temp_path("a.ssd")}, "cannot hold"},
        {{"check", image, "--repair", image, "--force"}, "being read"},
        {{"sector", image, "4", "1", "--write", good}, "512 bytes, not 1"},
        {{"sector", image, "90", "1"}, "no track 90"},
        {{"ls", temp_tape("a.tap", "1 REM")}, "not a disk image"}};
    for (const auto& [arguments, cause] : cases) {
        const Outcome outcome = acolyte_disk(arguments);
        EXPECT_EQ(outcome.status, 2) << cause;
        EXPECT_THAT(outcome.errors, HasSubstr(cause));
    }
    fs::permissions(image, fs::perms::owner_read);
    EXPECT_THAT(acolyte_disk({"rm", image, "a"}).errors, HasSubstr("read-only"));
    EXPECT_TRUE(read_bytes(image) == before);
}

TEST(DiskTool, NamesStayInTheFolderAndOutOfTheTerminal) {
    std::vector<NewFile> files;
    for (const char* name : {"../up", "/tmp/x", "..", "\x1B[2J\x9B\x07", "a/b", "a\\b", "-rf"})
        files.push_back(NewFile::code(name, {1}, 0));
    const Path image = temp_disk("a.mgt", files);
    temp_file("in/out/a_b.bin", "mine");
    const std::string shown =
        output_of({"ls", image}) + output_of({"get", image, "-d", temp_path("in/out")});
    EXPECT_EQ(shown.find_first_of("\x1B\x9B\x07"), std::string::npos);
    EXPECT_EQ(std::distance(fs::directory_iterator(temp_path("in")), {}), 1);
    EXPECT_EQ(std::distance(fs::directory_iterator(temp_path("in/out")), {}), 8);
    EXPECT_EQ(text_of(read_bytes(temp_path("in/out/a_b.bin"))), "mine");
    EXPECT_EQ(output_of({"get", image, names_in(image).at(3), "-o", "-"}), "\x01");
}

TEST(DiskTool, AScreenComesOutAsAPicture) {
    Bytes screen(6912);
    screen[256] = 0x40;  // The second pixel of the second line.
    screen[6144] = 0x4A; // Bright red on blue.
    const std::string file = output_of(
        {"get", temp_disk("a.mgt", {NewFile::screen("s", screen)}), "s", "--as", "png", "-o", "-"});
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    ASSERT_NE(png_image_begin_read_from_memory(&image, file.data(), file.size()), 0);
    ASSERT_EQ(std::pair(image.width, image.height), std::pair(256U, 192U));
    image.format = PNG_FORMAT_RGB;
    Bytes rgb(PNG_IMAGE_SIZE(image));
    png_image_finish_read(&image, nullptr, rgb.data(), 0, nullptr);
    EXPECT_THAT(Bytes(&rgb[768], &rgb[774]), ElementsAre(0, 0, 255, 255, 0, 0));
}

TEST(DiskTool, ATapeGoesThroughADiskUnchanged) {
    REQUIRE_TEST_DATA();
    const Path image = temp_disk("a.mgt");
    output_of({"put", image, data_path("system/gplusdos-2a.tap")});
    EXPECT_TRUE(output_of({"get", image, "--as", "tap", "-o", "-"}) ==
                text_of(read_data("system/gplusdos-2a.tap")));
}

TEST(DiskTool, WritesAnySectorOfADfsDisk) {
    const Path image = temp_path("a.dsd");
    output_of({"new", image});
    output_of(
        {"sector", image, "3", "0", "--side", "1", "--write", temp_file("s", Bytes(256, 'z'))});
    EXPECT_EQ(text_of(read_bytes(image)).find('z'), (3 * 2 + 1) * 2560U);
    EXPECT_THAT(output_of({"sector", image, "131", "0"}), HasSubstr("00F0  7A 7A"));
}

TEST(DiskTool, WorksOnEntriesPastEighty) {
    REQUIRE_TEST_DATA();
    const Path image = temp_file("beta.mgt", read_data("faults/beta-100-files.mgt.gz"));
    output_of({"put", image, temp_file("new.bin", "new bytes")});
    output_of({"rm", image, "f99"});
    output_of({"mv", image, "f100", "last"});
    EXPECT_EQ(output_of({"recover", image}), "recovered \"f99\" as CODE\n");
    EXPECT_EQ(output_of({"get", image, "#101", "-o", "-"}), "new bytes");
    const std::vector<std::string> names = names_in(image);
    ASSERT_EQ(names.size(), 101U);
    EXPECT_THAT(std::span(names).last(3), ElementsAre("f99", "last", "new"));
    EXPECT_EQ(output_of({"check", image}), "no faults\n");
}

TEST(DiskTool, ErasesNothingOnADiskOfRawData) {
    const Bytes text(filesystem::volume_size, '$');
    const Path image = temp_file("blocks.mgt", text);
    EXPECT_THAT(acolyte_disk({"rm", image, "#1"}).errors, HasSubstr("no MGT or SAM"));
    EXPECT_TRUE(read_bytes(image) == text);
}

TEST(DiskTool, ChecksAndRepairsIntoANewFile) {
    const Path image = temp_disk("a.mgt", {NewFile::code("a", random_bytes(2000, 1), 0)});
    const Bytes good = read_bytes(image);
    Bytes bad = good;
    bad[40960 + 511] = 1;
    temp_file("a.mgt", bad);
    const Outcome outcome = acolyte_disk({"check", image, "--repair", temp_path("b.mgt")});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("loops"), Not(HasSubstr("not repaired"))));
    EXPECT_TRUE(read_bytes(image) == bad);
    EXPECT_TRUE(read_bytes(temp_path("b.mgt")) == good);
    EXPECT_THAT(acolyte_disk({"get", image, "a", "-o", "-"}).errors, HasSubstr("--salvage"));
    EXPECT_EQ(output_of({"get", image, "a", "--salvage", "-o", "-"}),
              text_of(random_bytes(2000, 1)));
}

TEST(DiskTool, PutsAtTheSameTimeAllArrive) {
    const Path image = temp_disk("a.mgt");
    std::deque<Process> puts;
    for (const char* name : {"a", "b", "c", "d"})
        puts.emplace_back(acolyte_command({"disk", "put", image, temp_file(name, name)}));
    for (Process& put : puts)
        EXPECT_EQ(put.wait().status, 0);
    EXPECT_THAT(names_in(image), testing::UnorderedElementsAre("a", "b", "c", "d"));
}

TEST(DiskSaving, AKillAtAnyMomentLeavesTheOldImageOrTheNew) {
    const Path image = temp_disk("disks/a.mgt");
    const Bytes old = read_bytes(image);
    const Path file = temp_file("file.txt", Bytes(700000, 'x'));
    output_of({"put", image, file});
    const Bytes fresh = read_bytes(image);
    std::mt19937 random(1);
    for (int trial = 0; trial < 40; ++trial) {
        fs::remove_all(image.parent_path());
        temp_file("disks/a.mgt", old);
        // The image is backdated, so that a new one differs however coarse the host's clock is.
        fs::last_write_time(image, fs::last_write_time(image) - std::chrono::hours(1));
        const auto written = fs::last_write_time(image);
        {
            const Process putting(acolyte_command({"disk", "put", image, file}));
            // The saving has begun once anything in the folder has changed.
            for (const Deadline deadline("the saving to begin");
                 std::distance(fs::directory_iterator(image.parent_path()), {}) == 1 &&
                 fs::last_write_time(image) == written;
                 deadline.check())
                std::this_thread::yield();
            // This only varies the moment of the kill. The test must pass whenever that comes.
            std::this_thread::sleep_for(std::chrono::microseconds(random() % (1 + trial * 100)));
        }
        const Bytes left = read_bytes(image);
        ASSERT_TRUE(left == old || left == fresh) << "trial " << trial;
    }
}

TEST(DiskTool, ItAndTheDosShareALongDirectory) {
    const Path image = temp_path("big.mgt");
    output_of({"new", image, "--directory-tracks", "6"});
    std::vector<std::string> put{"put", image};
    for (u32 number = 1; number <= 90; ++number)
        put.push_back(temp_file("f" + std::to_string(number), random_bytes(600, number)));
    output_of(put);
    const Outcome saved =
        run(acolyte_command({"exec", "--write", "--no-autostart", image, "-c",
                             "basic LOAD d1\"f90\" CODE 40000: SAVE d1\"copy\" CODE 40000,600"}));
    ASSERT_EQ(saved.status, 0) << saved.errors;
    output_of({"put", image, temp_file("last", "text")});
    EXPECT_EQ(names_in(image).size(), 92U);
    EXPECT_EQ(output_of({"get", image, "#91", "-o", "-"}), text_of(random_bytes(600, 90)));
    EXPECT_EQ(output_of({"check", image}), "no faults\n");
    EXPECT_THAT(acolyte_disk({"new", temp_path("b.mgt"), "--directory-tracks", "40"}).errors,
                HasSubstr("39"));
}

TEST(DiskSaving, WithNoRoomOnTheHostTheImageStaysWholeAndTheUserIsTold) {
    const Path image = temp_disk("disks/a.mgt");
    // A limit on the size of files stands in for a full disk.
    const Outcome outcome =
        run({"sh", "-c", "trap '' XFSZ; ulimit -f 1000; exec \"$@\"", "sh", acolyte_command({})[0],
             "exec", "--write", image, "-c", "basic SAVE d1\"x\""});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(read_bytes(image) == Bytes(819200));
    EXPECT_THAT(outcome.errors, HasSubstr("a.mgt.state"));
    EXPECT_THAT(run(acolyte_command({"exec", temp_path("disks/a.mgt.state"), "-c", "basic CAT 1",
                                     "-c", "screen"}))
                    .output,
                HasSubstr(" x "));
}

/// Runs the program, and expects it to name a limit and exit before it has used 256 MiB of memory.
void expect_refused_within_256_mib(const std::vector<std::string>& arguments) {
    // The sanitizer needs whole stacks to see that a leak is libspectrum's, which is suppressed.
    // GNU time's %M is the most memory that was in use, in KiB.
    std::vector<std::string> timed{
        "env", "ASAN_OPTIONS=fast_unwind_on_malloc=0", "/usr/bin/time", "-q", "-f", "%M"};
    std::ranges::copy(acolyte_command(arguments), std::back_inserter(timed));
    const Outcome outcome = run(timed);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr("limit"));
#ifndef __SANITIZE_ADDRESS__
    EXPECT_LT(std::stoul(outcome.errors.substr(outcome.errors.find('\n'))), 256 * kib)
        << outcome.errors;
#endif
}

TEST(Limits, InputPastThemIsRefusedWithin256MiB) {
    Bytes bomb;
    for (const Bytes part = media::gzip(Bytes(mib)); bomb.size() < 600 * part.size();)
        append(bomb, part);
    const Bytes sixty(bomb.begin(), bomb.begin() + std::ssize(bomb) / 10);
    Bytes many;
    for (const char* name : {"1", "2", "3", "4", "5", "6"})
        many = media::put_in_zip(many, name, sixty);
    // This CSW's pulses unpack to 80 MiB. They must be zlib data, which is made here from gzip data
    // by changing its header.
    Bytes csw(0x34);
    std::ranges::copy(bytes_of("Compressed Square Wave\x1A\x02"), csw.begin());
    csw[0x1A] = 0xAC;
    csw[0x21] = 2;
    append(csw, std::array<u8, 2>{0x78, 0x9C});
    const Bytes pulses = media::gzip(Bytes(80 * mib, 9));
    append(csw, ByteView(pulses).subspan(10));
    Bytes blocks(30 * mib, 0x22); // Each byte is a "group end" block of a TZX.
    std::ranges::copy(bytes_of("ZXTape!\x1A\x01\x14"), blocks.begin());
    const Path sparse = temp_file("sparse.mgt", "");
    fs::resize_file(sparse, 4096 * mib);
    for (const Path& path : {temp_file("a.csw", csw), temp_file("a.tzx", blocks)})
        expect_refused_within_256_mib({"exec", path, "-c", "frames 1"});
    for (const Path& path :
         {temp_file("a.gz", bomb), temp_file("b.gz", media::gzip(bomb)),
          temp_file("many.zip", many),
          temp_file("big.zip", media::put_in_zip({}, "a.mgt", Bytes(17 * mib))), sparse,
          temp_file("deep.zip", media::put_in_zip({}, "a", media::gzip(bomb)))}) {
        expect_refused_within_256_mib({"disk", "ls", path});
        expect_refused_within_256_mib({"exec", path, "-c", "frames 1"});
    }
}

} // namespace
} // namespace acolyte::test
