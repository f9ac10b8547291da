// Unreadable sectors: Greaseweazle's filler, repairs that must not hide them, and merging dumps.
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_file.hpp"
#include "media/disk/disk_search.hpp"
#include "media/disk/holes.hpp"
#include "media/disk/merge.hpp"
#include "media/hand_made_disk.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using floppy::Disk;
using floppy::Sector;
using media::decode_disk_image;
using media::to_disk;
using media::view_of;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A small disk keeps these tests quick.
constexpr Geometry small{40, 1};

Bytes filler() {
    Bytes bytes;
    while (bytes.size() < 512)
        append(bytes, bytes_of("-=[BAD SECTOR]=-"));
    return bytes;
}

enum class Hole { filler, bad_crc, missing };

Disk with_hole(Disk disk, Place place, Hole hole) {
    std::vector<Sector> sectors = read_sectors(*disk.track(place.cylinder(), place.side()));
    const auto sector = std::ranges::find(sectors, place.sector, &Sector::number);
    if (hole == Hole::filler) {
        sector->data = filler();
    } else if (hole == Hole::bad_crc) {
        sector->data[100] ^= 1;
        sector->bad_crc = true;
    } else {
        sectors.erase(sector);
    }
    disk.set_track(place.cylinder(), place.side(), format_track(floppy::Encoding::mfm, sectors));
    return disk;
}

/// File "a" has sectors 1 to 3 of track 4, and file "b" has the next twenty.
Volume two_files(u32 seed = 1) {
    Volume volume(small);
    add_file(volume, NewFile::code("a", random_bytes(1400, seed), 0));
    add_file(volume, NewFile::code("b", random_bytes(10'000, seed + 1), 0));
    return volume;
}

Volume through_plain_image(const Disk& disk) {
    return decode_disk_image(media::image_for(media::with_filler_in_holes(disk), "a.mgt").encode(),
                             "a.mgt", media::Shape{small})
        .volume;
}

std::string damage_of(const Volume& volume, const std::string& name) {
    return find_files(read_catalogue(volume).files, {name}).at(0).damage;
}

TEST(Filler, IsUnreadableInEveryFormatAndSurvivesASave) {
    const Disk dump = with_hole(to_disk(two_files()), {4, 3}, Hole::filler);
    for (const char* name : {"a.mgt", "a.sad", "a.dsk"}) {
        const Path path = temp_file(name, media::image_for(dump, name).encode());
        media::DiskFile file(path, media::read_unpacked(path));
        EXPECT_THAT(file.image().remark, HasSubstr("1 of its sectors could not be read"));
        Disk disk = file.image().disk();
        EXPECT_TRUE(media::sector_at(disk, {4, 3}).bad_crc) << name;
        EXPECT_TRUE(file.image().holding(disk).encode() == read_bytes(path)) << name;

        media::edit_volume(disk, [](Volume& volume) { erase_file(volume, 2); });
        EXPECT_EQ(file.save(disk), std::nullopt);
        EXPECT_EQ(damage_of(file.volume(), "a"), "track 4 sector 3 cannot be read");
        EXPECT_THAT(std::string(text_of(read_bytes(path))),
                    HasSubstr(std::string(text_of(filler()))));
        // A recording from before filler was known names the disk with a good CRC there.
        EXPECT_TRUE(media::find_possible_disk(read_bytes(path), name, [](const Disk& found) {
            return view_of(found).geometry() == small && !media::sector_at(found, {4, 3}).bad_crc;
        })) << name;

        media::write_sector(disk, {4, 3}, two_files().sector({4, 3}));
        EXPECT_EQ(file.save(disk), std::nullopt);
        EXPECT_EQ(damage_of(read_volume(path), "a"), "");
    }
}

TEST(Filler, AFileMayHoldThatText) {
    Volume volume(small);
    Bytes text;
    for (int i = 0; i < 20; ++i)
        append(text, filler());
    add_file(volume, NewFile::opentype("text", text));
    EXPECT_THAT(find_faults(view_of(to_disk(volume))), IsEmpty());
}

TEST(Filler, InTheDirectoryIsAFaultAndNoFile) {
    Disk disk = with_hole(to_disk(two_files()), {0, 2}, Hole::filler);
    EXPECT_EQ(read_catalogue(view_of(disk)).files.size(), 2U);
    EXPECT_THAT(find_faults(view_of(disk)),
                ElementsAre("the directory: track 0 sector 2 cannot be read"));
    EXPECT_THAT(media::repair_disk(disk), ElementsAre(HasSubstr("files that it listed are lost")));
    EXPECT_TRUE(view_of(disk) == two_files());
    const Disk first_lost = with_hole(disk, {0, 1}, Hole::filler);
    EXPECT_EQ(read_catalogue(view_of(first_lost)).system, System::spectrum);
}

TEST(Holes, RepairHidesNoneInAnyKindOfFile) {
    HandMadeDisk made(small, 4, false);
    made.add_code("code", random_bytes(1400, 1));
    made.add_special("special", random_bytes(1024, 2));
    made.add_unidos_subdirectory("dir", random_bytes(600, 3), random_bytes(9, 4));
    const Disk sound = to_disk(made.volume);
    int count = 0;
    for (const File& file : read_catalogue(made.volume).files) {
        for (const Place place : file.places) {
            for (const Hole hole : {Hole::filler, Hole::bad_crc, Hole::missing}) {
                Disk disk = with_hole(sound, place, hole);
                const Volume before = view_of(disk);
                EXPECT_THAT(media::repair_disk(disk), IsEmpty());
                EXPECT_TRUE(view_of(disk) == before) << place.text();
                EXPECT_EQ(damage_of(through_plain_image(disk), file.name),
                          place.text() + " cannot be read");
            }
            ++count;
        }
    }
    EXPECT_EQ(count, 3 + 2 + 1 + 2 + 1);
}

TEST(Holes, ACopyOfACrossLinkedHoleIsAHole) {
    Volume volume = two_files();
    const std::span<u8> entries = volume.sector({0, 1});
    std::copy(&entries[11], &entries[256], &entries[256 + 11]);
    Disk disk = with_hole(to_disk(volume), {4, 3}, Hole::bad_crc);
    EXPECT_THAT(media::repair_disk(disk), ElementsAre(HasSubstr("copies")));
    EXPECT_THAT(find_faults(through_plain_image(disk)),
                ElementsAre(HasSubstr("\"a\": track 4 sector 3 cannot be read"),
                            HasSubstr("\"b\": track 4 sector 6 cannot be read")));
}

TEST(Holes, ADumpThatStopsEarlyIsNotRepairedIntoASoundDisk) {
    Bytes bytes = two_files().image({});
    bytes.resize(6 * 5120 + 2 * 512);
    Disk disk = media::disk_with_holes(decode_disk_image(bytes, "a.mgt", media::Shape{small}));
    media::repair_disk(disk);
    EXPECT_EQ(damage_of(through_plain_image(disk), "b"), "track 6 sector 3 cannot be read");

    bytes.resize(std::size_t{6} * 5120);
    Volume six_tracks(bytes, {}, {6, 1});
    EXPECT_THAT(repair(six_tracks), IsEmpty());
    EXPECT_NE(damage_of(six_tracks, "b"), "");
}

TEST(Merging, EachSectorComesFromADumpThatCouldReadIt) {
    const Disk sound = to_disk(two_files());
    const std::array holes{Hole::filler, Hole::bad_crc, Hole::missing};
    for (const Hole one : holes) {
        for (const Hole other : holes) {
            const std::array dumps{with_hole(with_hole(sound, {4, 2}, one), {9, 9}, one),
                                   with_hole(with_hole(sound, {4, 7}, other), {9, 9}, other)};
            EXPECT_EQ(media::why_not_one_disk(dumps[0], dumps[1]), std::nullopt);
            const media::MergedDisk merged = media::merge_dumps(dumps);
            const Volume volume = view_of(merged.disk);
            EXPECT_THAT(find_faults(volume), IsEmpty());
            EXPECT_EQ(read_contents(volume, read_catalogue(volume).files.at(0)),
                      random_bytes(1400, 1));
            EXPECT_FALSE(volume.readable({9, 9}));
            ASSERT_EQ(merged.doubts.size(), 3U);
            EXPECT_THAT(merged.doubts[0].sources, ElementsAre(1));
            EXPECT_THAT(merged.doubts[1].sources, ElementsAre(0));
            EXPECT_EQ(merged.doubts[2].place, (Place{9, 9}));
            EXPECT_THAT(merged.doubts[2].sources, IsEmpty());
        }
    }
}

TEST(Merging, TheMajorityWinsAndDataBeatsZeros) {
    const Disk sound = to_disk(two_files());
    Disk misread = sound;
    media::write_sector(misread, {5, 1}, random_bytes(512, 9));
    const media::MergedDisk three = media::merge_dumps(std::array{misread, sound, sound});
    EXPECT_TRUE(view_of(three.disk) == two_files());
    ASSERT_EQ(three.doubts.size(), 1U);
    EXPECT_THAT(three.doubts[0].dissenters, ElementsAre(0));

    for (const std::size_t kept : {0, 300}) {
        Bytes cut = media::sector_at(sound, {5, 1}).data;
        cut.resize(kept);
        cut.resize(512);
        media::write_sector(misread, {5, 1}, cut);
        EXPECT_TRUE(view_of(media::merge_dumps(std::array{misread, sound}).disk) == two_files());
    }
}

TEST(Merging, ATrackFromAMissedStepLoses) {
    const Disk sound = to_disk(two_files());
    Disk slipped = sound;
    slipped.set_track(5, 0, *sound.track(4, 0));
    EXPECT_EQ(media::why_not_one_disk(slipped, sound), std::nullopt);
    EXPECT_TRUE(view_of(media::merge_dumps(std::array{slipped, sound}).disk) == two_files());
}

TEST(Merging, OtherDisksAndChangedOnesAreNoticed) {
    const auto reason = [](const Volume& other) {
        return media::why_not_one_disk(to_disk(two_files()), to_disk(other)).value_or("");
    };
    EXPECT_THAT(reason(two_files(7)), HasSubstr("differ in 23 of the 24 sectors"));
    EXPECT_THAT(reason(Volume(small)), HasSubstr("differ in 24 of the 24 sectors"));
    EXPECT_THAT(reason(Volume({40, 1, true})), HasSubstr("single density"));
    Volume changed = two_files();
    rename_file(changed, 1, "c");
    EXPECT_EQ(reason(changed), "their directories differ in track 0 sector 1");
}

} // namespace
} // namespace acolyte::test
