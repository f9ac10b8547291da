// Runs `acolyte disk versions` and `restore` after the mistakes that they are there to undo.
#include "acolyte/media/archive.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using filesystem::NewFile;
using nlohmann::json;
using testing::HasSubstr;

std::string output_of(const std::vector<std::string>& arguments) {
    const Outcome outcome = acolyte(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return outcome.output;
}

json versions_of(const Path& image) {
    return json::parse(output_of({"disk", "versions", image, "--json"}));
}

Path game_disk(const std::string& name) {
    return temp_disk(name, {NewFile::code("game", random_bytes(9000, 1), 30000),
                            NewFile::code("\x1B[2J", {1}, 0)});
}

TEST(DiskVersions, EveryKindOfReplacementCanBeTakenBack) {
    const Path image = game_disk("a.mgt");
    const Bytes original = read_bytes(image);
    const Path other = game_disk("other.mgt");
    const std::vector<std::vector<std::string>> mistakes{
        {"disk", "rm", image, "*"},
        {"disk", "new", image, "--force"},
        {"disk", "convert", temp_disk("blank.mgt"), image, "--force"},
        {"disk", "get", other, "game", "-o", image},
        {"disk", "sector", other, "0", "1", "-o", image},
        {"exec", "-c", "screenshot " + image.string()},
        {"exec", "-c", "trace " + image.string(), "-c", "frames 1"},
        {"exec", "--write", image, "-c", "basic ERASE d1\"game\""}};
    for (const std::vector<std::string>& mistake : mistakes) {
        fs::remove_all(media::user_data_folder());
        output_of(mistake);
        ASSERT_NE(read_bytes(image), original) << mistake[1];
        EXPECT_THAT(output_of({"disk", "restore", image}), HasSubstr("restored version 1"));
        ASSERT_EQ(read_bytes(image), original) << mistake[1];
    }
}

TEST(DiskVersions, TheListSaysWhatEachHasAndARestoreCanBeTakenBackToo) {
    const Path image = game_disk("a.mgt");
    output_of({"disk", "rm", image, "game"});
    output_of({"disk", "rm", image, "*"});
    const Bytes emptied = read_bytes(image);
    const json versions = versions_of(image);
    ASSERT_EQ(versions.size(), 2U);
    EXPECT_EQ(versions[0]["contents"], "2 files");
    EXPECT_EQ(versions[0]["erased_or_changed"][0], "game");
    EXPECT_EQ(output_of({"disk", "versions", image}).find('\x1B'), std::string::npos);
    EXPECT_THAT(output_of({"disk", "versions"}), HasSubstr("2  " + canonical(image).string()));

    EXPECT_EQ(output_of({"disk", "restore", image, "1"}),
              "restored version 1; what it replaced is version 3\n");
    output_of({"disk", "restore", image});
    EXPECT_EQ(read_bytes(image), emptied);
}

TEST(DiskVersions, AMistakeThatIsMadeTwiceIsTakenBackAtOnce) {
    const Path image = game_disk("a.mgt");
    const Bytes original = read_bytes(image);
    for (int round = 0; round < 2; ++round)
        output_of({"disk", "new", image, "--force"});
    output_of({"disk", "restore", image});
    EXPECT_EQ(read_bytes(image), original);
}

TEST(DiskVersions, ADeletedImageComesBackAndACopyReplacesNothingUnasked) {
    const Bytes original = media::gzip(read_bytes(game_disk("plain.mgt")));
    const Path image = temp_file("a.mgt.gz", original);
    output_of({"disk", "rm", image, "game"});
    const Path copy = temp_file("copy.mgt.gz", "mine");
    EXPECT_THAT(acolyte({"disk", "restore", image, "-o", copy}).errors, HasSubstr("--force"));
    EXPECT_THAT(acolyte({"disk", "restore", image, "-o", image, "--force"}).errors,
                HasSubstr("the image itself"));
    output_of({"disk", "restore", image, "-o", copy, "--force"});
    EXPECT_EQ(read_bytes(copy), original);
    fs::remove(image);
    output_of({"disk", "restore", image, "1"});
    EXPECT_EQ(read_bytes(image), original);
}

TEST(DiskVersions, InAZipOnlyTheNamedDiskGoesBack) {
    const Bytes original = read_bytes(game_disk("plain.mgt"));
    const Path zip = temp_file(
        "set.zip", media::put_in_zip(media::put_in_zip({}, "1.mgt", original), "2.mgt", original));
    for (const char* member : {"1.mgt", "2.mgt"})
        output_of({"disk", "rm", zip / member, "*"});
    EXPECT_EQ(versions_of(zip / "1.mgt")[0]["contents"], "2 files");
    output_of({"disk", "restore", zip / "1.mgt", "1"});
    EXPECT_EQ(read_directory(read_volume(zip / "1.mgt")).size(), 2U);
    EXPECT_EQ(read_directory(read_volume(zip / "2.mgt")).size(), 0U);
}

TEST(DiskVersions, MistakesAreNamedAndChangeNothing) {
    const Path image = game_disk("a.mgt");
    EXPECT_THAT(acolyte({"disk", "restore", image}).errors, HasSubstr("a.mgt: no version"));
    EXPECT_THAT(acolyte({"disk", "versions", temp_path("b.mgt")}).errors,
                HasSubstr("no such file"));
    output_of({"disk", "rm", image, "game"});
    const Bytes now = read_bytes(image);
    EXPECT_THAT(acolyte({"disk", "restore", image, "7"}).errors, HasSubstr("no version 7"));
    fs::permissions(image, fs::perms::owner_read);
    EXPECT_THAT(acolyte({"disk", "restore", image}).errors, HasSubstr("read-only"));
    EXPECT_EQ(read_bytes(image), now);
}

TEST(DiskVersions, TheOptionTurnsThemOff) {
    const Path image = game_disk("a.mgt");
    output_of({"disk", "rm", image, "game", "--no-versions"});
    output_of({"exec", "--no-versions", "--write", image, "-c", "basic SAVE d1\"x\""});
    output_of({"disk", "get", game_disk("b.mgt"), "game", "-o", image, "--no-versions"});
    output_of({"disk", "new", image, "--force", "--no-versions"});
    EXPECT_FALSE(exists(media::user_data_folder()));
}

TEST(Blessing, ManyRecordingsInOneFolderStayWhole) {
    output_of({"exec", "--record", temp_path("first.rec"), "-c", "frames 3"});
    const std::string good(text_of(read_bytes(temp_path("first.rec"))));
    std::string stale = good;
    stale.replace(stale.find(" cpu=") + 5, 8, "01234567");
    const auto comment = [](int number) { return "# number " + std::to_string(number) + "\n"; };
    const auto path_of = [](int number) { return "all/" + std::to_string(number) + ".rec"; };
    const std::size_t second_line = good.find('\n') + 1;
    for (int number = 0; number < 40; ++number)
        temp_file(path_of(number), std::string(stale).insert(second_line, comment(number)));
    output_of({"replay", "--bless", "-j", "8", temp_path("all")});
    for (int number = 0; number < 40; ++number)
        EXPECT_EQ(text_of(read_bytes(temp_path(path_of(number)))),
                  std::string(good).insert(second_line, comment(number)));
    EXPECT_EQ(media::files_below(temp_path("all")).size(), 40U);
}

} // namespace
} // namespace acolyte::test
