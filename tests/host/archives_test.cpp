// Walking through archives, and reading the disks, tapes and snapshots in them.
#include "host/archive_walker.hpp"
#include "host/media_files.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using media::Format;
using media::gzip;
using media::MediaFile;
using media::read_media_files;
using media::WalkOptions;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

Bytes zip_of(const std::vector<media::ZipMember>& members) {
    Bytes zip;
    for (const media::ZipMember& member : members)
        zip = media::put_in_zip(zip, member.name, member.contents);
    return zip;
}

/// Returns the path and the number of gzip layers of each file that the walk visits.
std::vector<std::string> walk(const Bytes& file, const WalkOptions& options) {
    std::vector<std::string> visited;
    media::walk_archives("top", file, options, [&](const Path& path, const media::Unpacked& found) {
        visited.push_back(path.string() + " " + std::to_string(found.gzip_layers));
    });
    return visited;
}

const Bytes plain(600, 1);

Bytes blank_disk() {
    return Bytes(filesystem::volume_size);
}

Bytes small_tape() {
    return tap_block(0xFF, plain);
}

TEST(ArchiveWalker, VisitsMembersInTheArchivesOrderOrByName) {
    const Bytes zip = zip_of({{"B", gzip(plain)}, {"a", zip_of({{"inner", plain}})}});
    EXPECT_THAT(walk(zip, {.limit = mib}), ElementsAre("top/B 1", "top/a/inner 0"));
    EXPECT_THAT(walk(zip, {.limit = mib, .sort_by_name = true}),
                ElementsAre("top/a/inner 0", "top/B 1"));
    EXPECT_THAT(walk(gzip(zip), {.limit = mib, .open_zips = false}), ElementsAre("top 1"));
    EXPECT_THAT(walk(plain, {.limit = mib}), ElementsAre("top 0"));
}

TEST(ArchiveWalker, AnyTwoArchivesNestAndNoThreeDo) {
    const auto wrap = [](const Bytes& file, bool zip) {
        return zip ? zip_of({{"m", file}}) : gzip(file);
    };
    for (unsigned kinds = 0; kinds < 8; ++kinds) {
        const Bytes two = wrap(wrap(plain, bit(kinds, 0)), bit(kinds, 1));
        EXPECT_EQ(walk(two, {.limit = mib}).size(), 1U) << kinds;
        EXPECT_EQ(error_of([&] { walk(wrap(two, bit(kinds, 2)), {.limit = mib}); }),
                  "archives are nested deeper than the limit of 2")
            << kinds;
    }
}

TEST(ArchiveWalker, TheLimitIsForEachArchiveOrForAWholeZip) {
    const Bytes zip = zip_of({{"a", gzip(plain)}, {"b", gzip(plain)}});
    EXPECT_EQ(walk(zip, {.limit = 1000}).size(), 2U);
    EXPECT_EQ(error_of([&] { walk(zip, {.limit = 1000, .limit_whole_zip = true}); }),
              "larger than the limit of 1000 bytes");
    EXPECT_EQ(error_of([&] { walk(zip, {.limit = 599}); }), "larger than the limit of 599 bytes");
}

TEST(ArchiveWalker, PassesOverMembersThatCannotBeUnpacked) {
    Bytes cut = gzip(plain);
    cut.pop_back();
    const Bytes noise = random_bytes(99, 1);
    Bytes zip = zip_of({{"a", noise}, {"b", cut}, {"c", plain}});
    // Noise is stored as it is, so this spoils the first member's CRC.
    zip.at(text_of(zip).find(text_of(noise))) ^= 1;
    std::vector<std::string> skipped;
    const auto note = [&](const Path& path, const std::string& cause) {
        skipped.push_back(path.string() + ": " + cause);
    };
    EXPECT_THAT(walk(zip, {.limit = mib, .on_skipped = note}), ElementsAre("top/c 0"));
    EXPECT_THAT(skipped, ElementsAre("top/a: the zip archive is damaged: CRC error",
                                     "top/b: the gzip data is cut short"));
    EXPECT_EQ(error_of([&] {
                  walk(zip_of({{"b", cut}}), {.limit = mib});
              }),
              "the gzip data is cut short");
    const Bytes bomb = zip_of({{"a", plain}, {"b", gzip(Bytes(2000))}});
    EXPECT_THAT(error_of([&] { walk(bomb, {.limit = 1000}); }), HasSubstr("the limit of 1000"));
}

TEST(ArchiveWalker, UnpackRemovesOnlyGzipAndCountsItsLayers) {
    const media::Unpacked twice = media::unpack(gzip(gzip(plain)), mib);
    EXPECT_EQ(twice.bytes, plain);
    EXPECT_EQ(twice.gzip_layers, 2);
    EXPECT_EQ(twice.wrappings.size(), 2U);
    const Bytes zip = zip_of({{"m", plain}});
    EXPECT_EQ(media::unpack(gzip(gzip(zip)), mib).bytes, zip);
    EXPECT_THAT(error_of([&] { media::unpack(gzip(gzip(gzip(plain))), mib); }),
                HasSubstr("nested deeper"));
}

TEST(MediaFiles, AZipGivesEachDiskAndTapeWithItsPathFormatAndContents) {
    const Path path = temp_file("set.zip", zip_of({{"b.mgt.gz", gzip(blank_disk())},
                                                   {"read.me", plain},
                                                   {"._A.tap", plain},
                                                   {"A.tap", small_tape()}}));
    const std::vector<MediaFile> files = read_media_files(path);
    ASSERT_THAT(files, ElementsAre(Field(&MediaFile::path, path / "A.tap"),
                                   Field(&MediaFile::path, path / "b.mgt.gz")));
    EXPECT_EQ(files[0].format, Format::tap);
    EXPECT_EQ(files[0].contents.bytes, small_tape());
    EXPECT_EQ(files[1].format, Format::disk);
    EXPECT_TRUE(files[1].contents.bytes == blank_disk());
    EXPECT_EQ(files[1].contents.wrappings.at(0).member, "b.mgt.gz");
    EXPECT_EQ(files[1].contents.gzip_layers, 1);

    EXPECT_THAT(media::read_disk_files(path), ElementsAre(Field(&MediaFile::path, files[1].path)));
    EXPECT_THAT(media::disks_in(path), ElementsAre(files[1].path));
    EXPECT_EQ(read_media_files(path / "read.me").at(0).contents.bytes, plain);
}

TEST(MediaFiles, TheOnlyDiskInAZipKeepsThePathOfTheZip) {
    const Path path = temp_file("one.zip", zip_of({{"a.mgt", blank_disk()}, {"read.me", plain}}));
    const std::vector<MediaFile> files = read_media_files(path);
    ASSERT_THAT(files, ElementsAre(Field(&MediaFile::path, path)));
    EXPECT_EQ(files[0].contents.wrappings.at(0).member, "a.mgt");
}

TEST(MediaFiles, EachRefusalGivesItsCause) {
    Bytes cut = gzip(blank_disk());
    cut.resize(100);
    const Path damaged = temp_file("a.zip", zip_of({{"a.mgt", blank_disk()}, {"b.mgt.gz", cut}}));
    EXPECT_EQ(read_media_files(damaged / "a.mgt").size(), 1U);

    const Path notes = temp_file("b.zip", zip_of({{"read.me", plain}}));
    EXPECT_EQ(error_of([&] { read_media_files(notes); }),
              "the zip archive holds no disk, tape or snapshot");
    EXPECT_THAT(error_of([&] { read_media_files(notes / "a.mgt"); }), HasSubstr("it is not in"));

    const Path tapes =
        temp_file("c.zip", zip_of({{"a.tap", small_tape()}, {"b.tap", small_tape()}}));
    EXPECT_THAT(error_of([&] { media::read_disk_files(tapes); }), HasSubstr("name one"));
    EXPECT_THAT(media::disks_in(tapes), ElementsAre(tapes));
}

} // namespace
} // namespace acolyte::test
