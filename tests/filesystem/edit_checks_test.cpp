#include "filesystem/edit_checks.hpp"

#include "acolyte/filesystem/repair.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::EndsWith;
using testing::HasSubstr;

/// File "a" is in track 4 sector 1, and file "b" in sector 2.
class EditChecks : public testing::Test {
protected:
    EditChecks() {
        add_file(volume, NewFile::code("a", {1}, 0));
        add_file(volume, NewFile::code("b", {2}, 0));
    }

    /// Returns the verdict on an edit of "a" that sets this byte.
    std::string verdict(Place place, std::size_t offset, u8 value) const {
        Volume edited = volume;
        edited.sector(place)[offset] = value;
        return error_of([&] { check_other_files(volume, edited, {1}); });
    }

    Volume volume;
};

TEST_F(EditChecks, NoticeAnyChangeToAnotherFile) {
    EXPECT_EQ(verdict({4, 1}, 9, 7), "no error");
    EXPECT_EQ(verdict({0, 1}, 0, 0), "no error");
    EXPECT_EQ(verdict({4, 3}, 9, 7), "no error");
    EXPECT_EQ(verdict({4, 2}, 9, 7), "the disk is left as it was, because \"b\" would be altered");
    EXPECT_THAT(verdict({0, 1}, 256 + 214, 7), EndsWith("\"b\" would be altered"));
    EXPECT_THAT(verdict({0, 1}, 256, 0), EndsWith("\"b\" would be lost"));
    EXPECT_THAT(verdict({0, 2}, 0, 4), EndsWith("would appear"));
}

TEST_F(EditChecks, AFileThatWouldReadBackDifferentlyIsNotAdded) {
    // The first sector of this special file ends with what would be a link to its second.
    Bytes bytes(2 * sector_size);
    bytes[510] = bytes[511] = 4;
    const Volume before = volume;
    EXPECT_THAT(error_of([&] {
                    add_file(volume, {"c", FileType::special, {}, bytes});
                }),
                EndsWith("\"c\" would not read back as it was given"));
    EXPECT_TRUE(volume == before);
}

TEST_F(EditChecks, ANumberOutsideTheDirectoryIsAnError) {
    for (const int number : {0, 81}) {
        EXPECT_THAT(error_of([&] { erase_file(volume, number); }), HasSubstr("has no entry"));
        EXPECT_THAT(error_of([&] { rename_file(volume, number, "c"); }), HasSubstr("has no entry"));
    }
}

TEST_F(EditChecks, RecoveryDoesNotTakeAnEntryThatHasBeenReused) {
    erase_file(volume, 1);
    const File erased = erased_files(volume).at(0);
    volume.set_readable({4, 1}, false);
    add_file(volume, NewFile::opentype("c", {3}));
    EXPECT_THAT(error_of([&] { recover_file(volume, erased); }), HasSubstr("has its entry"));
}

TEST_F(EditChecks, NothingIsAddedWhileAnEntryCannotBeRead) {
    volume.set_readable({3, 10}, false);
    EXPECT_EQ(error_of([&] { add_file(volume, NewFile::code("c", {}, 0)); }),
              "the directory cannot be read at track 3 sector 10");
}

} // namespace
} // namespace acolyte::test
