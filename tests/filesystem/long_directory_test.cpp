// The long directories of Beta DOS and MasterDOS, and disks that only seem to have one.
#include "acolyte/filesystem/repair.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

std::map<std::string, Bytes> contents_of(const Volume& volume) {
    std::map<std::string, Bytes> contents;
    for (const File& file : read_catalogue(volume).files)
        contents[file.name] = read_contents(volume, file);
    return contents;
}

/// Six tracks hold "f1" to "f100", each of two sectors, from track 6 on.
class BetaDosDisk : public testing::Test {
protected:
    void SetUp() override {
        REQUIRE_TEST_DATA();
        volume = read_volume(data_path("faults/beta-100-files.mgt.gz"));
        contents = contents_of(volume);
    }

    Volume volume;
    std::map<std::string, Bytes> contents;
};

TEST_F(BetaDosDisk, AllItsFilesAreListed) {
    const Catalogue catalogue = read_catalogue(volume);
    ASSERT_EQ(catalogue.files.size(), 100U);
    EXPECT_EQ(catalogue.files[80].name, "f81");
    EXPECT_EQ(catalogue.files[80].number, 81);
    EXPECT_TRUE(has_own_entry(volume, catalogue.files[99]));
    EXPECT_EQ(catalogue.free_sectors, 1600U - 60 - 200);
    EXPECT_EQ(catalogue.directory_sectors.size(), 60U);
    EXPECT_THAT(find_faults(volume), IsEmpty());
}

TEST_F(BetaDosDisk, NewFilesFillItsDirectoryAndSpareTheOthers) {
    for (int number = 101; number <= 120; ++number) {
        const std::string name = "new" + std::to_string(number);
        add_file(volume, NewFile::code(name, contents[name] = random_bytes(900, number), 0));
    }
    EXPECT_EQ(text_of(volume.sector({5, 1}).subspan(1, 6)), "new101");
    EXPECT_EQ(error_of([&] { add_file(volume, NewFile::code("more", {}, 0)); }),
              "the directory is full");
    EXPECT_TRUE(contents_of(volume) == contents);
}

TEST_F(BetaDosDisk, ReusingTheFirstEntryKeepsTheCountOfTracks) {
    erase_file(volume, 1);
    add_file(volume, NewFile::code("new", {1}, 0));
    EXPECT_EQ(read_directory(volume).at(0).name, "new");
    EXPECT_EQ(volume.sector({0, 1})[255], 2);
    EXPECT_EQ(read_directory(volume).size(), 100U);
}

TEST_F(BetaDosDisk, ALateFileIsErasedRecoveredRenamedAndRepaired) {
    const Volume before = volume;
    erase_file(volume, 90);
    EXPECT_EQ(volume.sector({4, 5})[256], 0);
    recover_file(volume, erased_files(volume).at(0), "other");
    rename_file(volume, 90, "f90");
    EXPECT_TRUE(volume == before);

    // The first sector of "f90" now leads into the directory.
    std::ranges::copy(Bytes{4, 1}, volume.sector({23, 9}).last(2).begin());
    EXPECT_THAT(find_faults(volume), Contains(HasSubstr("cross-linked with the directory")));
    repair(volume);
    EXPECT_TRUE(volume == before);
}

TEST_F(BetaDosDisk, AnEntryWithOneBadFieldStillCounts) {
    for (int number = 82; number <= 100; ++number)
        erase_file(volume, number);
    const Volume before = volume;
    for (const int offset : {12, 13, 15 + 180 / 8}) {
        volume.sector({4, 1})[offset] ^= 0x10;
        EXPECT_EQ(read_directory(volume).size(), 81U) << offset;
        repair(volume);
        EXPECT_TRUE(volume == before) << offset;
    }
}

TEST_F(BetaDosDisk, OnceGPlusDosHasSavedOverItOnlyRepairMayChangeIt) {
    // G+DOS takes track 4 for free space, and so overwrites entries 81 to 84.
    erase_file(volume, 7);
    volume.sector({0, 1})[255] = 0;
    add_file(volume, NewFile::code("intruder", contents["intruder"] = random_bytes(900, 1), 0));
    volume.sector({0, 1})[255] = 2;
    for (const char* name : {"f7", "f81", "f82", "f83", "f84"})
        contents.erase(name);
    EXPECT_TRUE(contents_of(volume) == contents);
    EXPECT_THAT(find_faults(volume),
                Contains("the directory: 4 of its entries are overwritten, from entry 81"));

    const Volume before = volume;
    const auto refusal = HasSubstr("must be repaired");
    EXPECT_THAT(error_of([&] { add_file(volume, NewFile::code("new", {}, 0)); }), refusal);
    EXPECT_THAT(error_of([&] { erase_file(volume, 2); }), refusal);
    EXPECT_THAT(error_of([&] { rename_file(volume, 2, "new"); }), refusal);
    EXPECT_TRUE(volume == before);

    repair(volume);
    EXPECT_THAT(find_faults(volume), IsEmpty());
    EXPECT_TRUE(has_long_directory(volume));
    EXPECT_TRUE(contents_of(volume) == contents);
}

TEST(LongDirectory, CanBeMadeOnABlankDisk) {
    Volume volume;
    set_directory_tracks(volume, 39);
    EXPECT_EQ(volume.sector({0, 1})[255], 35);
    EXPECT_EQ(read_catalogue(volume).free_sectors, 1600U - 390);
    add_file(volume, NewFile::code("a", {}, 0));
    EXPECT_EQ(read_directory(volume).at(0).first, (Place{39, 1}));

    const auto problem = [](Volume disk, int tracks) {
        return error_of([&] { set_directory_tracks(disk, tracks); });
    };
    EXPECT_THAT(problem(volume, 5), HasSubstr("blank"));
    EXPECT_EQ(problem({}, 3), "a directory has 4 to 39 tracks, not 3");
    EXPECT_EQ(problem({}, 40), "a directory has 4 to 39 tracks, not 40");
    EXPECT_THAT(problem(Volume({80, 2, true}), 5), HasSubstr("double density"));
    EXPECT_THAT(problem(Volume(Geometry::dfs(80, 1)), 5), HasSubstr("MGT"));
}

TEST(LongDirectory, IsNotBelievedIfItsTracksHoldSomethingElse) {
    Volume in_use;
    add_file(in_use, NewFile::opentype("zeros", Bytes(900)));
    Volume erased = in_use;
    erase_file(erased, 1);
    Volume raw_data;
    std::ranges::copy(random_bytes(512, 1), raw_data.sector({5, 3}).begin());
    // This file is a copy of an entry, and lies where entry 81 would be.
    Volume backup;
    const ByteView entry = in_use.sector({0, 1}).first(256);
    add_file(backup, NewFile::opentype("backup", {entry.begin(), entry.end()}));
    for (Volume volume : {in_use, erased, raw_data, backup}) {
        const std::size_t files = read_directory(volume).size();
        volume.sector({0, 1})[255] = 2;
        EXPECT_FALSE(has_long_directory(volume));
        EXPECT_THAT(find_faults(volume), IsEmpty());
        add_file(volume, NewFile::code("new", {}, 0));
        EXPECT_EQ(read_directory(volume).size(), files + 1);
    }
}

TEST(LongDirectory, IsNotTheSpaceAtTheEndOfABDosLabel) {
    Volume volume;
    std::ranges::copy(bytes_of("GAMES     "), &volume.sector({0, 1})[210]);
    std::ranges::copy(bytes_of("BDOS"), &volume.sector({0, 1})[232]);
    std::ranges::fill(volume.sector({0, 1}).subspan(250, 6), ' ');
    EXPECT_EQ(read_catalogue(volume).free_sectors, 1560U);
}

TEST(MasterDosDisk, KeepsItsNinetyEightFilesThroughEditsAndRepair) {
    REQUIRE_TEST_DATA();
    Volume volume = read_volume(data_path("faults/masterdos_dir_5trk.mgt.gz"));
    const std::map<std::string, Bytes> contents = contents_of(volume);
    ASSERT_EQ(contents.size(), 98U);
    EXPECT_THAT(find_faults(volume), IsEmpty());

    // Entry 3 gets the sector of entry 2.
    std::copy_n(&volume.sector({0, 1})[256 + 11], 199, &volume.sector({0, 2})[11]);
    EXPECT_THAT(repair(volume), Contains(HasSubstr("copies")));
    EXPECT_THAT(find_faults(volume), IsEmpty());
    EXPECT_TRUE(contents_of(volume) == contents);

    rename_file(volume, 81, "renamed");
    EXPECT_EQ(text_of(volume.sector({4, 2}).subspan(1, 7)), "renamed");
    const Volume before = volume;
    for (const int number : {1, 98}) {
        erase_file(volume, number);
        EXPECT_EQ(read_directory(volume).size(), 97U);
        recover_file(volume, erased_files(volume).at(0));
        EXPECT_TRUE(volume == before) << number;
    }
}

TEST(MasterDosDisk, ASubdirectoryInTheExtraTracksOwnsNoSector) {
    REQUIRE_TEST_DATA();
    Volume volume = read_volume(data_path("faults/masterdos_dir_5trk.mgt.gz"));
    // A subdirectory's entry has no map, and gives its own sector as the first.
    const std::span<u8> entry = volume.sector({4, 2});
    std::fill(&entry[11], &entry[210], 0);
    entry[0] = 21;
    entry[13] = 4;
    entry[14] = 2;
    EXPECT_THAT(find_faults(volume), IsEmpty());
    EXPECT_THAT(read_catalogue(volume).files.at(80).places, IsEmpty());
    EXPECT_EQ(error_of([&] { rename_file(volume, 82, "neighbour"); }), "no error");
}

TEST(MasterDosDisk, ASubdirectoryIsErasedOnlyWhenItIsEmpty) {
    Volume volume;
    add_file(volume, NewFile::code("games", {}, 0));
    add_file(volume, NewFile::code("inside", {}, 0));
    const std::span<u8> sector = volume.sector({0, 1});
    sector[0] = 21;
    sector[250] = sector[256 + 254] = 1;
    EXPECT_EQ(error_of([&] { erase_file(volume, 1); }),
              "the directory \"games\" still holds \"inside\"");
    erase_file(volume, 2);
    erase_file(volume, 1);
    EXPECT_THAT(read_directory(volume), IsEmpty());
}

} // namespace
} // namespace acolyte::test
