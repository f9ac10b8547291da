#include "host/restoring.hpp"
#include "support/files.hpp"

#include "acolyte/media/file_kind.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using media::VersionStore;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

/// Contents that do not compress, so that each version takes a known amount of room.
Bytes contents(u32 seed) {
    return random_bytes(100 * kib, seed);
}

VersionStore store_with_room_for(std::size_t versions) {
    return VersionStore(temp_path("store"),
                        versions * (101 * kib + VersionStore::overhead_per_version));
}

/// Lists the versions in the form "a1", "b2" and so on.
std::vector<std::string> listed(const VersionStore& store) {
    std::vector<std::string> names;
    for (const media::KeptVersion& version : store.all_versions())
        names.push_back(version.file.filename().string() + std::to_string(version.number));
    return names;
}

std::size_t size_of_folder(const Path& folder) {
    std::size_t total = 0;
    for (const Path& path : media::files_below(folder))
        total += file_size(path);
    return total;
}

TEST(VersionStore, ContentsAreCompressedAndStoredOnce) {
    const VersionStore store(temp_path("store"));
    const Bytes blank(filesystem::volume_size);
    for (const char* name : {"a", "b"})
        store.keep(temp_path(name), blank);
    store.keep(temp_path("a"), Bytes(10, 1));
    store.keep(temp_path("a"), blank);
    EXPECT_THAT(listed(store), ElementsAre("b1", "a2", "a1"));
    EXPECT_THAT(media::files_below(temp_path("store/contents")), SizeIs(2));
    EXPECT_LT(size_of_folder(temp_path("store")), 4 * kib);
    EXPECT_EQ(store.contents_of(store.all_versions().front()), blank);
    EXPECT_EQ(fs::status(temp_path("store")).permissions(), fs::perms::owner_all);
}

TEST(VersionStore, ContentsWithOneChecksumAreToldApart) {
    const VersionStore store(temp_path("store"));
    // Adding the CRC's own polynomial to a message leaves its CRC as it was.
    const Bytes one(8, 0);
    const Bytes other{0x41, 0x06, 0x71, 0xDB, 0x01, 0, 0, 0};
    ASSERT_EQ(media::checksum(one), media::checksum(other));
    const media::KeptVersion first = store.keep(temp_path("a"), one);
    const media::KeptVersion second = store.keep(temp_path("a"), other);
    EXPECT_EQ(store.contents_of(first), one);
    EXPECT_EQ(store.contents_of(second), other);
}

TEST(VersionStore, ABusyFilePushesOutOnlyItsOwnLaterVersions) {
    const VersionStore store = store_with_room_for(6);
    store.keep(temp_path("quiet"), contents(1));
    store.keep(temp_path("quiet"), contents(2));
    for (u32 seed = 11; seed <= 30; ++seed)
        store.keep(temp_path("busy"), contents(seed));
    EXPECT_THAT(listed(store),
                ElementsAre("quiet1", "quiet2", "busy1", "busy18", "busy19", "busy20"));
    EXPECT_THAT(media::files_below(temp_path("store/contents")), SizeIs(6));
    EXPECT_EQ(store.contents_of(find_version(store, temp_path("busy"), 1)), contents(11));
}

TEST(VersionStore, FirstVersionsGoLastAndThenTheOldest) {
    const VersionStore store = store_with_room_for(3);
    u32 seed = 0;
    for (const char* name : {"a", "a", "b", "c"})
        store.keep(temp_path(name), contents(++seed));
    EXPECT_THAT(listed(store), ElementsAre("a1", "b1", "c1"));
    store.keep(temp_path("d"), contents(++seed));
    EXPECT_THAT(listed(store), ElementsAre("b1", "c1", "d1"));
}

TEST(VersionStore, AFileThatIsLargerThanAllTheRoomCostsNothing) {
    const VersionStore store = store_with_room_for(1);
    store.keep(temp_path("a"), contents(1));
    EXPECT_THAT(error_of([&] { store.keep(temp_path("b"), random_bytes(200 * kib, 2)); }),
                HasSubstr("larger than the room"));
    EXPECT_THAT(listed(store), ElementsAre("a1"));
    EXPECT_THAT(media::files_below(temp_path("store/contents")), SizeIs(1));
}

TEST(VersionStore, AnyNameOfAFileFindsItsVersions) {
    const VersionStore store(temp_path("store"));
    const Path path = temp_file("odd \"name\"\\\n\xFF.mgt", "now");
    fs::create_symlink(path, temp_path("link"));
    store.keep(temp_path("link"), contents(1));
    EXPECT_THAT(store.versions_of(temp_path("store/..") / path.filename()), SizeIs(1));
    fs::remove(path);
    EXPECT_THAT(store.versions_of(path), SizeIs(1));
    EXPECT_THAT(store.versions_of(temp_path("odd")), SizeIs(0));
}

TEST(VersionStore, ADamagedCopyIsNeverRestoredAndIsMendedWhenItCanBe) {
    const VersionStore store(temp_path("store"));
    const media::KeptVersion version = store.keep(temp_path("a"), contents(1));
    temp_file("store/contents/" + version.stored_as, media::gzip(contents(2)));
    EXPECT_THAT(error_of([&] { store.contents_of(version); }), HasSubstr("damaged"));
    store.keep(temp_path("a"), contents(1));
    EXPECT_EQ(store.contents_of(version), contents(1));
}

TEST(VersionStore, AnIndexThatCannotBeReadIsLeftAlone) {
    const VersionStore store(temp_path("store"));
    for (const auto& [index, problem] :
         {std::pair("acolyte-versions 2\n", "version 2"),
          {"", "not a list"},
          {"acolyte-versions 1\n5 ../../a.mgt 1 2 \"/a\"\n", "entry 1 is damaged"},
          {"acolyte-versions 1\n5 0-1-1.gz 1 2 \"/a", "entry 1 is damaged"}}) {
        const Path path = temp_file("store/index", index);
        EXPECT_THAT(error_of([&] { store.keep(temp_path("a"), contents(1)); }), HasSubstr(problem));
        EXPECT_EQ(text_of(read_bytes(path)), index);
    }
}

TEST(VersionStore, Version1StillOpens) {
    const VersionStore store(source_path("tests/host/samples/versions-1"));
    const media::VersionIndex versions = store.all_versions();
    ASSERT_THAT(listed(store), ElementsAre("a \"b\".mgt1", "a \"b\".mgt2", "c.mgt.gz1"));
    EXPECT_EQ(store.contents_of(versions[0]), Bytes(filesystem::volume_size));
    EXPECT_EQ(summarise(store, versions[1], versions[1].file, nullptr).contents, "1 file");
    EXPECT_EQ(unpack_version(store, versions[2], versions[2].file).bytes,
              Bytes(filesystem::volume_size));
}

} // namespace
} // namespace acolyte::test
