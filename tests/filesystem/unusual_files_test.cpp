// Files whose sectors are not what their entries seem to say: special files, Uni-DOS's Microdrive
// files and compressed SAM files.
#include "acolyte/filesystem/repair.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Volume sample(const std::string& name) {
    return read_volume(data_path("faults/" + name + ".mgt.gz"));
}

Bytes contents(const Volume& volume, const std::string& name) {
    return read_contents(volume, find_files(read_catalogue(volume).files, {name}).at(0));
}

TEST(UnusualFiles, SoundOnesHaveNoFaultsAndRepairLeavesThem) {
    REQUIRE_TEST_DATA();
    for (const char* name : {"special-file", "emptycpm", "unidos_mdrv", "mbasic_compress_screen"}) {
        Volume volume = sample(name);
        EXPECT_THAT(find_faults(volume), IsEmpty()) << name;
        EXPECT_THAT(repair(volume), IsEmpty()) << name;
        EXPECT_TRUE(volume == sample(name)) << name;
    }
}

TEST(UnusualFiles, TheyComeBackAfterErasing) {
    REQUIRE_TEST_DATA();
    for (const char* name : {"special-file", "emptycpm", "unidos_mdrv", "mbasic_compress_screen"}) {
        Volume volume = sample(name);
        for (const Entry& entry : read_directory(volume))
            erase_file(volume, entry.number);
        for (const File& file : erased_files(volume))
            recover_file(volume, file);
        EXPECT_TRUE(volume == sample(name)) << name;
    }
}

TEST(SpecialFiles, HaveAllTheBytesOfTheirSectors) {
    REQUIRE_TEST_DATA();
    // The file is all of track 4 on side 0.
    const Bytes image = read_data("faults/special-file.mgt.gz");
    const Bytes track(&image[8 * track_size], &image[9 * track_size]);
    const Volume volume = sample("special-file");
    EXPECT_EQ(contents(volume, "special"), track);
    EXPECT_EQ(read_chain(volume, read_directory(volume).at(0)), track);
    EXPECT_EQ(contents(sample("emptycpm"), "#1").size(), 720 * kib);
}

/// File "code" has sectors 1 and 2 of track 4, and the special file has sectors 3 to 5.
class SpecialFile : public testing::Test {
protected:
    SpecialFile() {
        add_file(volume, NewFile::code("code", Bytes(900, 1), 0));
        add_file(volume, {"special", FileType::special, {0, 0, 0, 0}, bytes});
    }

    std::span<u8> entry(int number) { return volume.sector({0, 1}).subspan((number - 1) * 256); }

    const Bytes bytes = random_bytes(3 * sector_size, 1);
    Volume volume;
};

TEST_F(SpecialFile, IsWrittenWithoutLinks) {
    EXPECT_TRUE(std::ranges::equal(volume.sector({4, 4}), ByteView(bytes).subspan(512, 512)));
}

TEST_F(SpecialFile, StaysWhereItIsWhenAnotherFileClaimsItsSectors) {
    std::copy_n(&entry(2)[11], 199, &entry(1)[11]);
    repair(volume);
    EXPECT_THAT(find_faults(volume), IsEmpty());
    EXPECT_EQ(contents(volume, "special"), bytes);
    EXPECT_EQ(read_directory(volume).at(1).first, (Place{4, 3}));
}

TEST_F(SpecialFile, LosesAStrayBitOfItsMap) {
    const Volume sound = volume;
    entry(2)[15] |= 1;
    EXPECT_THAT(find_faults(volume), Contains(HasSubstr("its map has 4 sectors")));
    repair(volume);
    EXPECT_TRUE(volume == sound);
}

TEST_F(SpecialFile, IsDamagedIfASectorIsMissingOrUnreadable) {
    volume.set_readable({4, 5}, false);
    EXPECT_THAT(find_faults(volume), ElementsAre(HasSubstr("track 4 sector 5 cannot be read")));
    entry(2)[15] &= ~0x10;
    EXPECT_THAT(find_faults(volume), ElementsAre(HasSubstr("its map has 2 of its 3 sectors")));
    EXPECT_THAT(repair(volume), ElementsAre(HasSubstr("the others are lost")));
    EXPECT_EQ(contents(volume, "special"), Bytes(bytes.begin(), bytes.begin() + 1024));
}

TEST_F(SpecialFile, TwoThatOverlapAreNotRepaired) {
    std::copy_n(&entry(2)[11], 199, &entry(1)[11]);
    entry(1)[0] = 8;
    const Volume before = volume;
    EXPECT_THAT(error_of([&] { repair(volume); }), HasSubstr("cannot be moved"));
    EXPECT_TRUE(volume == before);
}

TEST(SpecialFiles, OneThatIsAChainIsReadAsAChain) {
    Volume volume;
    const Bytes bytes = random_bytes(1020, 1);
    add_file(volume, NewFile::opentype("chain", bytes));
    volume.sector({0, 1})[0] = 8;
    EXPECT_EQ(contents(volume, "chain"), bytes);
}

TEST(MicrodriveFiles, UniDossSecondSectorIsReadAndKept) {
    REQUIRE_TEST_DATA();
    Volume volume = sample("unidos_mdrv");
    Bytes record;
    for (const Place place : {Place{4, 1}, Place{4, 2}})
        append(record, volume.sector(place).first(510));
    EXPECT_EQ(contents(volume, "SOURCE"), record);
    EXPECT_EQ(read_chain(volume, read_directory(volume).at(0)), record);
    EXPECT_EQ(read_catalogue(volume).free_sectors, 1556U);
    add_file(volume, NewFile::code("new", Bytes(2000, 1), 0));
    EXPECT_EQ(contents(volume, "SOURCE"), record);
}

TEST(MicrodriveFiles, UniDossSecondSectorIsKeptWhenAnotherMapClaimsIt) {
    REQUIRE_TEST_DATA();
    Volume volume = sample("unidos_mdrv");
    add_file(volume, NewFile::code("new", {1}, 0));
    const Volume sound = volume;
    volume.sector({0, 2})[15] |= 2;
    repair(volume);
    EXPECT_TRUE(volume == sound);
}

TEST(CompressedSamFiles, AreReadAsTheyAreStored) {
    REQUIRE_TEST_DATA();
    Volume volume = sample("mbasic_compress_screen");
    // The names end with the SAVE MODE, and modes 2 and 3 compress.
    for (const File& file : read_catalogue(volume).files) {
        EXPECT_EQ(file.compressed, !file.name.ends_with('1')) << file.name;
        EXPECT_EQ(read_contents(volume, file).size() == file.sectors * 510 - 9, file.compressed);
    }
    const File file = find_files(read_catalogue(volume).files, {"m1_sm2"}).at(0);
    EXPECT_THAT(details_of(file), HasSubstr("compressed"));
    std::ranges::fill(volume.sector(file.places.at(2)).last(2), 0);
    EXPECT_THAT(find_faults(volume), ElementsAre(HasSubstr("ends after 3 of 7 sectors")));
}

} // namespace
} // namespace acolyte::test
