// Saving a disk to its file.
#include "acolyte/media/disk_file.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using filesystem::NewFile;
using filesystem::SideOrder;
using filesystem::Volume;
using media::DiskFile;

Volume with_a_file(u32 seed = 1) {
    Volume volume;
    add_file(volume, NewFile::code("file", random_bytes(9000, seed), 0));
    return volume;
}

DiskFile open(const Path& path) {
    return {path, media::read_unpacked(path)};
}

TEST(DiskFile, SavesInItsOwnOrderAndCompression) {
    const Path path = temp_file("a.mgt", media::gzip(with_a_file().image(SideOrder::sequential)));
    EXPECT_EQ(open(path).save(with_a_file(2)), std::nullopt);
    EXPECT_TRUE(media::is_gzip(read_bytes(path)));
    EXPECT_EQ(read_unpacked(path), with_a_file(2).image(SideOrder::sequential));
}

TEST(DiskFile, ReplacesTheFileInOneStepAndKeepsLinksAndPermissions) {
    const Path path = temp_disk("disks/a.mgt");
    const Bytes old = read_bytes(path);
    constexpr fs::perms mode = fs::perms::owner_all | fs::perms::group_read;
    fs::permissions(path, mode);
    fs::create_symlink(path, temp_path("symbolic.mgt"));
    fs::create_hard_link(path, temp_path("old-contents"));

    DiskFile file = open(temp_path("symbolic.mgt"));
    file.save(Volume());
    EXPECT_EQ(fs::hard_link_count(path), 2U) << "an unchanged image is not rewritten";
    file.save(with_a_file());
    EXPECT_TRUE(read_volume(path) == with_a_file());
    EXPECT_EQ(read_bytes(temp_path("old-contents")), old) << "nothing is written in place";
    EXPECT_TRUE(fs::is_symlink(temp_path("symbolic.mgt")));
    EXPECT_EQ(fs::status(path).permissions(), mode);
    EXPECT_EQ(std::distance(fs::directory_iterator(temp_path("disks")), {}), 1);
}

TEST(DiskFile, KeepsBothVersionsWhenAnotherProgramChangedIt) {
    const Path path = temp_disk("a.mgt.gz");
    DiskFile file = open(path);
    temp_file("a.mgt.gz", with_a_file(1).image(SideOrder::alternating));
    EXPECT_EQ(file.save(with_a_file(2)), "changed by another program");
    EXPECT_EQ(file.save(with_a_file(3)), std::nullopt);
    EXPECT_TRUE(read_volume(path) == with_a_file(1));
    EXPECT_TRUE(read_volume(temp_path("a (2).mgt.gz")) == with_a_file(3));
}

} // namespace
} // namespace acolyte::test
