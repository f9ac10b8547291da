// Odd files whose handling needs several modules, from the command line to the file.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/archive.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/seed_tapes.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::NewFile;
using testing::HasSubstr;

TEST(OddFiles, ATapeWithACutBlockPlaysWithAWarning) {
    Bytes tape = read_bytes(temp_tape("a.tap", "1 PRINT 6*7", {Bytes(100)}));
    tape.resize(tape.size() - 50);
    const Outcome outcome = acolyte({"exec", temp_file("a.tap", tape), "-c", "until-text \"42\""});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.errors, HasSubstr("cut short"));
}

TEST(OddFiles, ARecordingFindsATapeWhoseChoicesWereAdded) {
    const Bytes block = tzx::standard(tzx::saved(0xFF, {1}));
    // Playing on jumps over the second choice.
    const Path tape = temp_file("a.tzx", tzx::file({tzx::select({{1, 'a'}, {3, 'b'}}), block,
                                                    tzx::jump(2), block, tzx::tone(2000, 10)}));
    const Path recording = temp_path("a.rec");
    ASSERT_EQ(acolyte({"exec", tape, "--record", recording, "-c", "frames 5"}).status, 0);
    const Outcome outcome = acolyte({"replay", recording});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
}

TEST(OddFiles, AProgramsVariablesComeBackAsVariables) {
    // The variable is a=5, in the form of a small integer.
    const Bytes program = filesystem::encode_program("1 PRINT a");
    NewFile saved = NewFile::basic("p", program);
    append(saved.contents, Bytes{0x61, 0, 0, 5, 0, 0});
    saved.header.length = saved.contents.size();
    const std::string listing =
        acolyte({"disk", "get", temp_disk("a.mgt", {saved}), "p", "--as", "text", "-o", "-"})
            .output;
    const Path image = temp_disk("b.mgt");
    acolyte({"disk", "put", image, temp_file("p.txt", "# A comment.\n" + listing)});
    const filesystem::Volume volume = read_volume(image);
    const filesystem::File file = read_catalogue(volume).files.at(0);
    EXPECT_EQ(file.header.program_length, program.size());
    EXPECT_EQ(read_contents(volume, file), saved.contents);
}

TEST(OddFiles, ADiskThatIsLeftOutOfAZipIsNamed) {
    const Bytes image = read_bytes(temp_disk("a.mgt", {NewFile::code("x", {1}, 0)}));
    Bytes zip = media::put_in_zip(media::put_in_zip({}, "bad.mgt", image), "good.mgt", image);
    // The first member's packed data starts within the first 100 bytes, and runs well past them.
    zip[100] ^= 0xFF;
    const Outcome outcome = acolyte({"disk", "ls", temp_file("a.zip", zip)});
    EXPECT_THAT(outcome.output, HasSubstr("1 file"));
    EXPECT_THAT(outcome.errors, HasSubstr("bad.mgt is left out"));
}

TEST(OddFiles, RepairDoesNotHideTheEndThatAShortImageLacks) {
    Bytes image = read_bytes(temp_disk("a.mgt", {NewFile::code("x", random_bytes(9000, 1), 0)}));
    // The file has 18 sectors from track 4 on, and this leaves 17.
    image.resize(std::size_t{5} * 2 * 5120 + 7 * 512);
    const Path repaired = temp_path("repaired.mgt");
    acolyte({"disk", "check", temp_file("short.mgt", image), "--repair", repaired});
    EXPECT_THAT(acolyte({"disk", "get", repaired, "x", "-o", "-"}).errors, HasSubstr("damaged"));
}

} // namespace
} // namespace acolyte::test
