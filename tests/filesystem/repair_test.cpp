#include "acolyte/filesystem/repair.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// File "a" has sectors 1 to 3 of track 4, and file "b" has sectors 4 to 6.
class Damage : public testing::Test {
protected:
    Damage() {
        add_file(volume, NewFile::code("a", a, 0));
        add_file(volume, NewFile::code("b", b, 0));
    }

    void link(Place from, Place to) {
        volume.sector(from)[510] = to.track;
        volume.sector(from)[511] = to.sector;
    }
    u8& entry_byte(int number, int offset) {
        return volume.sector({0, 1})[(number - 1) * 256 + offset];
    }
    Bytes contents(std::size_t index) const {
        return read_contents(volume, read_catalogue(volume).files.at(index));
    }

    void expect_repair(const std::string& fault) {
        EXPECT_THAT(find_faults(volume), Contains(HasSubstr(fault)));
        repair(volume);
        EXPECT_THAT(find_faults(volume), IsEmpty());
        EXPECT_EQ(contents(1), b);
    }

    const Bytes a = random_bytes(1400, 1);
    const Bytes b = random_bytes(1400, 2);
    Volume volume;
};

TEST_F(Damage, ASoundDiskIsLeftAlone) {
    const Volume before = volume;
    EXPECT_THAT(find_faults(volume), IsEmpty());
    EXPECT_THAT(repair(volume), IsEmpty());
    EXPECT_TRUE(volume == before);
}

TEST_F(Damage, ABadLinkIsMendedFromTheMap) {
    const std::vector<std::pair<Place, std::string>> links{
        {{4, 1}, "loops back to track 4 sector 1"},
        {{90, 1}, "off the disk"},
        {{2, 1}, "in the directory"},
        {{0, 0}, "ends after 2 of 3"},
        {{4, 6}, "cross-linked with file 1"}};
    for (const auto& [to, fault] : links) {
        link({4, 2}, to);
        EXPECT_THAT(error_of([&] { contents(0); }), HasSubstr("damaged")) << fault;
        expect_repair(fault);
        EXPECT_EQ(contents(0), a) << fault;
    }
}

TEST_F(Damage, ABadMapOrCountIsMendedFromTheChain) {
    for (const u8 map : {0x00, 0x03, 0x0F}) {
        entry_byte(1, 15) = map;
        EXPECT_EQ(contents(0), a);
        expect_repair("map disagrees");
        EXPECT_EQ(entry_byte(1, 15), 0x07);
    }
    entry_byte(1, 12) = 9;
    expect_repair("its entry says 9");
    EXPECT_EQ(contents(0), a);
}

TEST_F(Damage, WithBothBadTheStartOfTheFileIsKept) {
    entry_byte(1, 15) = 0;
    link({4, 2}, {200, 77});
    expect_repair("off the disk");
    EXPECT_EQ(contents(0), Bytes(a.begin(), a.begin() + 2 * 510 - 9));
}

TEST_F(Damage, FilesThatShareSectorsEachGetTheirOwn) {
    for (int offset = 11; offset < 256; ++offset)
        entry_byte(1, offset) = entry_byte(2, offset);
    expect_repair("cross-linked with file 1 \"a\" in 3");
    EXPECT_EQ(contents(0), b);
}

TEST_F(Damage, ANewFileTakesNoSectorOfAFileWhoseMapIsWrong) {
    entry_byte(1, 15) = 0;
    add_file(volume, NewFile::code("c", Bytes(600), 0));
    EXPECT_EQ(contents(0), a);
}

TEST_F(Damage, AnEntryOfNoiseIsErasedWhateverItsType) {
    for (const u8 type : {4, 8, 12, 21}) {
        const std::span<u8> entry = volume.sector({0, 2}).first(256);
        std::ranges::fill(entry, 0xE5);
        entry[0] = type;
        const std::vector<Entry> entries = read_directory(volume);
        expect_repair("file 3");
        EXPECT_THAT(read_directory(volume), ElementsAre(entries[0], entries[1]));
    }
}

TEST_F(Damage, AFirstSectorInAnotherFileIsMendedFromTheMap) {
    entry_byte(1, 14) = 4;
    expect_repair("cross-linked");
    EXPECT_EQ(contents(0), a);
}

TEST(Recovery, EveryTypeComesBackAsItWasUntilItIsWrittenOver) {
    Volume volume;
    NewFile snapshot{"snap", FileType::snapshot_48k, {0, 0, 0, 0}, random_bytes(49152, 1), {1}};
    for (const NewFile& file :
         {NewFile::basic("prog", Bytes(9)), NewFile::code("code", Bytes(999), 1),
          NewFile::screen("screen", Bytes(6912)), NewFile::opentype("text", Bytes(70000, 'x')),
          NewFile{"run", FileType::execute, {0, 0, 0, 0}, {0xC9}}, snapshot})
        add_file(volume, file);
    const Volume before = volume;
    for (int number = 1; number <= 6; ++number)
        erase_file(volume, number);
    Volume reused = volume;
    for (const File& file : erased_files(volume))
        recover_file(volume, file);
    EXPECT_TRUE(volume == before);

    add_file(reused, NewFile::code("new", Bytes(600), 0));
    EXPECT_THAT(error_of([&] { recover_file(reused, erased_files(reused).at(0)); }),
                HasSubstr("\"code\" cannot be recovered"));
}

} // namespace
} // namespace acolyte::test
