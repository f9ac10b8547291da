// Checks that edits are read back from the tracks, and that they suit disks of other DOSes.
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "acolyte/media/import_file.hpp"
#include "media/hand_made_disk.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(ReadingBack, AWriteThatWouldRunOverTheNextSectorIsRefused) {
    // The first sector's ID claims 1,024 bytes, so its data field takes in the second sector.
    const std::array sectors{floppy::Sector{4, 0, 1, 3, Bytes(512, 1)},
                             floppy::Sector{4, 0, 2, 2, Bytes(512, 2)}};
    floppy::Disk disk;
    disk.set_track(4, 0, format_track(floppy::Encoding::mfm, sectors));
    const floppy::Disk before = disk;
    EXPECT_THAT(error_of([&] {
                    media::write_sector(disk, {4, 1}, Bytes(1024, 9));
                }),
                HasSubstr("writing track 4 sector 1 would destroy sector 2"));
    EXPECT_TRUE(disk.shares_all_tracks_with(before));
    media::write_sector(disk, {4, 2}, Bytes(512, 9));
    EXPECT_EQ(media::sector_at(disk, {4, 2}).data, Bytes(512, 9));
}

TEST(ReadingBack, AnEditThatFailsHalfWayChangesNothing) {
    floppy::Disk disk = media::to_disk(Volume());
    disk.set_track(5, 0, format_track(floppy::Encoding::mfm, {}));
    const floppy::Disk before = disk;
    const auto write_two = [](Volume& volume) {
        volume.sector({4, 1})[0] = volume.sector({5, 1})[0] = 1;
    };
    EXPECT_EQ(error_of([&] { media::edit_volume(disk, write_two); }),
              "there is no track 5 sector 1");
    EXPECT_TRUE(disk.shares_all_tracks_with(before));
}

TEST(ReadingBack, ARawChangeToAFileIsStillAllowed) {
    HandMadeDisk made({}, 4, false);
    made.add_code("a", Bytes(3));
    floppy::Disk disk = media::to_disk(made.volume);
    media::edit_volume(disk, [](Volume& volume) { volume.sector({4, 1})[9] = 7; });
    const Volume volume = media::view_of(disk);
    EXPECT_EQ(read_contents(volume, read_catalogue(volume).files.at(0)), (Bytes{7, 0, 0}));
}

TEST(LongDirectories, RepairMakesTheirSectorsReadable) {
    HandMadeDisk made({}, 6, false);
    made.add_code("a", Bytes(3));
    floppy::Disk disk = media::to_disk(made.volume);
    disk.set_track(5, 0, format_track(floppy::Encoding::mfm, {}));
    const auto put = [](Volume& volume) { add_file(volume, NewFile::code("b", {}, 0)); };
    EXPECT_EQ(error_of([&] { media::edit_volume(disk, put); }),
              "the directory cannot be read at track 5 sector 1");
    media::repair_disk(disk);
    EXPECT_TRUE(media::view_of(disk) == made.volume);
}

TEST(LongDirectories, TheirFilesShowTheOrderOfTheSides) {
    HandMadeDisk made({}, 5, false);
    for (int i = 0; i < 82; ++i)
        made.add_code(std::to_string(i), random_bytes(i < 80 ? 1 : 2000, i));
    // Only the entries in track 4 are left.
    for (const Place place : made.volume.geometry().places())
        if (place.track < 4)
            std::ranges::fill(made.volume.sector(place), 0);
    made.volume.sector({0, 1})[255] = 1;
    for (const auto& [order, wrong_name] :
         {std::pair(SideOrder::sequential, "a.mgt"), {SideOrder::alternating, "a.img"}})
        EXPECT_EQ(media::decode_disk_image(made.volume.image(order), wrong_name).order, order);
}

TEST(Putting, AFileDoesNotReplaceASubdirectory) {
    HandMadeDisk made({}, 4, false);
    made.add_unidos_subdirectory("games", Bytes(9, 1), Bytes(9, 2));
    Volume volume = made.volume;
    const Path path = temp_file("games.bin", "x");
    EXPECT_THAT(error_of([&] { media::put_file(volume, path, {.replace = true}); }),
                HasSubstr("is a directory"));
    EXPECT_TRUE(volume == made.volume);
}

TEST(Putting, ATapeMayFillALongDirectory) {
    Volume volume;
    set_directory_tracks(volume, 5);
    media::put_file(volume, temp_tape("a.tap", "1 REM", std::vector(99, Bytes{1})));
    EXPECT_EQ(read_directory(volume).size(), 100U);
    EXPECT_THAT(find_faults(volume), IsEmpty());
}

} // namespace
} // namespace acolyte::test
