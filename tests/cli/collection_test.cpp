// Runs `ls`, `check`, `get` and `report` on many disks at once.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/archive.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace acolyte::test {
namespace {

using filesystem::NewFile;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

/// Runs `acolyte disk` in the temporary folder.
Outcome disk(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(),
                     {"env", "-C", temp_path(""), acolyte_command({})[0], "disk"});
    return run(arguments);
}

std::string text_in(const std::string& name) {
    return std::string(text_of(read_bytes(temp_path(name))));
}

/// A folder with four disks that have a file each, of which one is damaged, and a broken image.
class Collection : public testing::Test {
protected:
    Collection() {
        const auto image = [](const std::string& path, const std::string& name) {
            return read_bytes(temp_disk(path, {NewFile::code(name, random_bytes(2000, 1), 0)}));
        };
        temp_file("box/a-broken.mgt", "not a disk");
        Bytes damaged = image("box/b/game.mgt", "one");
        // Track 4 sector 1 ends with the link to the file's second sector.
        damaged[std::size_t{4} * 2 * 5120 + 511] = 99;
        temp_file("box/c/game.mgt.gz", media::gzip(damaged));
        temp_file("box/d.zip", media::put_in_zip(media::put_in_zip({}, "1.mgt", image("1", "two")),
                                                 "2.mgt", image("2", "three")));
        temp_file("box/notes.txt", "no disk");
        temp_file("box/tapes.zip",
                  media::put_in_zip({}, "t.tap", read_bytes(temp_tape("t.tap", "1 REM"))));
    }
};

TEST_F(Collection, LsCarriesOnPastABadImageAndSumsUp) {
    const Outcome outcome = disk({"ls", "box", "box/b/game.mgt"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("a-broken.mgt"), Not(HasSubstr("tapes.zip"))));
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("box/d.zip/2.mgt\n"), HasSubstr("three"),
                                      EndsWith("4 disks, 4 files; 1 could not be read\n")));
    const auto list = nlohmann::json::parse(disk({"ls", "--json", "box"}).output);
    ASSERT_EQ(list.size(), 5U);
    EXPECT_TRUE(list[0].contains("error"));
    EXPECT_EQ(list[4]["path"], "box/d.zip/2.mgt");
    EXPECT_EQ(list[4]["files"][0]["name"], "three");
}

TEST_F(Collection, CheckHasTheWorstStatus) {
    EXPECT_EQ(disk({"check", "box/b", "box/d.zip"}).status, 0);
    const Outcome faulty = disk({"check", "box/b", "box/c"});
    EXPECT_EQ(faulty.status, 1);
    EXPECT_THAT(faulty.output, AllOf(HasSubstr("box/b/game.mgt: no faults\nbox/c/game.mgt.gz: "),
                                     EndsWith("2 disks, 1 with faults\n")));
    EXPECT_EQ(disk({"check", "box"}).status, 2);
    EXPECT_THAT(disk({"check", "box", "--repair", "new.mgt"}).errors, HasSubstr("one image"));
    std::filesystem::create_directory(temp_path("empty"));
    EXPECT_THAT(disk({"check", "empty"}).errors, HasSubstr("empty: the folder holds no disk"));
}

TEST_F(Collection, GetGivesEachDiskAFolderOfItsOwn) {
    const Outcome all = disk({"get", "box/b/game.mgt", "box/c", "box/d.zip", "-d", "out"});
    EXPECT_THAT(all.output, EndsWith("4 disks, 3 files copied and 1 not\n"));
    EXPECT_EQ(all.status, 2);
    EXPECT_EQ(read_bytes(temp_path("out/game/one.bin")), random_bytes(2000, 1));
    EXPECT_TRUE(exists(temp_path("out/2/three.bin")));

    EXPECT_EQ(disk({"get", "box/b", "box/d.zip", "t*", "-d", "out"}).output,
              "out/1 (2)/two.bin\nout/2 (2)/three.bin\n3 disks, 2 files copied\n");
    EXPECT_THAT(disk({"get", "box/b", "nothing"}).errors, HasSubstr("no disk has a file"));
}

TEST_F(Collection, ANameThatIsAlsoAFolderIsStillAName) {
    temp_disk("a.mgt", {NewFile::code("box", {1, 2}, 0)});
    EXPECT_EQ(disk({"get", "a.mgt", "box", "-o", "-"}).output, "\x01\x02");
}

TEST_F(Collection, AReportHasAPageForEachDiskAndReplacesOnlyItsOwnPages) {
    for (int round = 0; round < 2; ++round)
        EXPECT_EQ(disk({"report", "box"}).output,
                  "report/index.html\n4 disks, 4 files, 1 disk with faults; 1 could not be read\n");
    EXPECT_THAT(text_in("report/index.html"),
                AllOf(HasSubstr("href=\"disk-4.html\""), HasSubstr("a-broken.mgt")));
    EXPECT_THAT(text_in("report/disk-2.html"), HasSubstr("<h3>Faults"));
    EXPECT_THAT(text_in("report/disk-1.html"), Not(HasSubstr("<h3>Faults")));

    temp_file("site/index.html", "mine");
    EXPECT_THAT(disk({"report", "box", "-o", "site"}).errors, HasSubstr("--force"));
    EXPECT_EQ(text_in("site/index.html"), "mine");
    EXPECT_THAT(disk({"report", "box", "-o", "box/b/game.mgt", "--force"}).errors,
                HasSubstr("a report goes into a folder"));
}

TEST(Report, ShowsAScreenThatLoadsAtAnotherAddress) {
    temp_disk("a.mgt", {NewFile::code("title", Bytes(6912, 9), 32768),
                        NewFile::code("game", Bytes(6913, 9), 32768)});
    ASSERT_EQ(disk({"report", "a.mgt", "-o", "all.html"}).status, 0);
    EXPECT_THAT(text_in("all.html"), AllOf(HasSubstr("<figcaption><span class=name>title"),
                                           Not(HasSubstr("<figcaption><span class=name>game"))));
}

TEST(Report, TextFromADiskStaysText) {
    temp_disk("<u>\"x.mgt",
              {NewFile::basic("<script>", filesystem::encode_program("1 REM </pre><i>&amp;")),
               NewFile::screen("\"><b x=", Bytes(6912, 9))});
    ASSERT_EQ(disk({"report", ".", "-o", "all.html"}).status, 0);
    const std::string html = text_in("all.html");
    for (const char* markup : {"<u>", "<script", "<i>", "&amp;", "<b x", "\"x.mgt"})
        EXPECT_THAT(html, Not(HasSubstr(markup)));
    EXPECT_THAT(html, AllOf(HasSubstr("&#60;script&#62;"), HasSubstr("REM &#60;/pre&#62;"),
                            HasSubstr("src=\"data:image/png;base64,iVBORw0KGgo")));
}

} // namespace
} // namespace acolyte::test
