// Images as they come from other people's drives and programs.
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_file.hpp"
#include "media/disk/disk_search.hpp"
#include "media/disk/double_step.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using floppy::Disk;
using media::decode_disk_image;
using media::DiskFile;
using media::DiskImage;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

const Bytes data = random_bytes(9000, 1);

Volume with_a_file(const Geometry& geometry) {
    Volume volume(geometry);
    add_file(volume, NewFile::code("data", data, 0));
    return volume;
}

Bytes contents_of(const Volume& volume, const std::string& name) {
    return read_contents(volume, find_files(read_catalogue(volume).files, {name}).at(0));
}

/// Adds a file called "new" to the image at `path`, and expects it to be saved there.
void put_new_file(const Path& path) {
    DiskFile file(path, media::read_unpacked(path));
    Disk disk = file.image().disk();
    media::edit_volume(disk,
                       [](Volume& volume) { add_file(volume, NewFile::code("new", data, 0)); });
    EXPECT_EQ(file.save(disk), std::nullopt);
    EXPECT_EQ(contents_of(read_volume(path), "new"), data);
}

TEST(DoubleStepped, ItsFilesAreWholeAndASaveKeepsItsLayout) {
    REQUIRE_TEST_DATA();
    const Bytes original = read_data("faults/double-stepped.dsk.gz");
    const DiskImage image = decode_disk_image(original, "");
    EXPECT_EQ(image.volume.geometry(), (Geometry{40, 2}));
    EXPECT_THAT(image.remark, HasSubstr("double-stepped"));
    EXPECT_EQ(contents_of(image.volume, "data"),
              contents_of(read_volume(data_path("faults/good.mgt.gz")), "data"));
    EXPECT_TRUE(image.holding(image.disk()).encode() == original);

    const Path path = temp_file("a.dsk", original);
    put_new_file(path);
    // The header gives the numbers of cylinders and sides, and then each track's size.
    EXPECT_TRUE(std::equal(&original[0x30], &original[0x100], &read_bytes(path)[0x30]));

    DiskFile file(path, media::read_unpacked(path));
    EXPECT_THAT(file.save(Volume()).value_or(""), HasSubstr("cannot hold cylinder 42"));
    EXPECT_EQ(contents_of(read_volume(path), "new"), data);
}

TEST(DoubleStepped, AnOldRecordingStillFindsTheTracksAsTheyAreStored) {
    REQUIRE_TEST_DATA();
    EXPECT_TRUE(media::find_possible_disk(
        read_data("faults/double-stepped.dsk.gz"), "a.dsk",
        [](const Disk& disk) { return disk.track(1, 0) == nullptr && disk.track(78, 0); }));
}

TEST(DoubleStepped, IsFoundWhateverTheOddCylindersHold) {
    const Volume volume = with_a_file({40, 1});
    const Disk forty = media::to_disk(volume);
    const Disk older = media::to_disk(Volume({80, 1}));
    EXPECT_FALSE(media::is_double_stepped(forty));
    EXPECT_FALSE(media::is_double_stepped(Disk()));
    for (const bool neighbours : {false, true}) {
        Disk dump = older;
        for (int cylinder = 0; cylinder < 80; cylinder += neighbours ? 1 : 2)
            dump.set_track(cylinder, 0, *forty.track(cylinder / 2, 0));
        EXPECT_TRUE(media::is_double_stepped(dump));
        EXPECT_TRUE(media::view_of(media::single_stepped(dump)) == volume);
        // A disk that really has such IDs comes back from a new image as it went in.
        const Bytes file = media::image_for(dump, "a.dsk").encode();
        EXPECT_EQ(media::sector_at(decode_disk_image(file, "").disk(), {78, 1}).cylinder, 39);
    }
}

/// Returns the volume as it is when it is formatted over a PC's disk.
Disk over_a_pc_disk(const Volume& volume) {
    Disk disk = media::to_disk(Volume({80, 2, false, 512, 1, 9}));
    const Disk own = media::to_disk(volume);
    for (const Place place : volume.geometry().places())
        disk.set_track(place.cylinder(), place.side(), *own.track(place.cylinder(), place.side()));
    return disk;
}

TEST(OlderFormat, DoesNotHideTheDiskAndSurvivesASave) {
    for (const Geometry& geometry : {Geometry{80, 1}, Geometry{40, 2}, Geometry{40, 1, true}}) {
        const Volume volume = with_a_file(geometry);
        const Path path =
            temp_file("a.dsk", media::image_for(over_a_pc_disk(volume), "a.dsk").encode());
        EXPECT_TRUE(read_volume(path) == volume) << geometry.text();
        put_new_file(path);
        const DiskImage image = decode_disk_image(read_bytes(path), "");
        EXPECT_THAT(image.remark, HasSubstr("another format"));
        EXPECT_EQ(read_sectors(*image.disk().track(79, 1)).size(), 9U);
    }
}

TEST(OlderFormat, ASideThatFilesUseIsKeptHoweverWorn) {
    Volume volume;
    add_file(volume, NewFile::opentype("long", Bytes(400'000, 1)));
    Disk disk = media::to_disk(volume);
    for (int cylinder = 5; cylinder < 80; ++cylinder) {
        std::vector<floppy::Sector> sectors = read_sectors(*disk.track(cylinder, 1));
        std::erase_if(sectors, [](const floppy::Sector& sector) { return sector.number == 10; });
        disk.set_track(cylinder, 1, format_track(floppy::Encoding::mfm, sectors));
    }
    EXPECT_EQ(contents_of(media::view_of(disk), "long"), Bytes(400'000, 1));
}

TEST(TooLong, TheDiskOpensWithAWarningAndASaveKeepsTheExtraBytes) {
    const std::vector<std::tuple<const char*, Geometry, std::size_t>> cases{
        {"a.mgt", {}, 3}, {"b.img", {}, 512}, {"c.mgt", {80, 1}, 128}, {"d.sad", {40, 2}, 1}};
    for (const auto& [name, geometry, count] : cases) {
        const Volume volume = with_a_file(geometry);
        const Bytes extra = random_bytes(count, 2);
        Bytes file = media::image_for(media::to_disk(volume), name).encode();
        append(file, extra);
        const DiskImage image = decode_disk_image(file, name);
        EXPECT_TRUE(image.volume == volume) << name;
        EXPECT_THAT(image.remark, HasSubstr(std::to_string(count) + " byte"));
        EXPECT_TRUE(media::find_possible_disk(
            file, name, [&](const Disk& disk) { return media::view_of(disk) == volume; }));
        const Path path = temp_file(name, file);
        put_new_file(path);
        const Bytes saved = read_bytes(path);
        EXPECT_EQ(saved.size(), file.size());
        EXPECT_TRUE(text_of(saved).ends_with(text_of(extra)));
    }
}

TEST(TooLong, AFormattedDiskGoesBesideItAndMuchTooLongIsRefused) {
    Bytes file = with_a_file({}).image({});
    file.push_back(0x1A);
    const Path path = temp_file("a.mgt", file);
    EXPECT_THAT(DiskFile(path, media::read_unpacked(path)).save(Volume()).value_or(""),
                HasSubstr("too long"));
    EXPECT_TRUE(read_bytes(path) == file);
    file.resize(volume_size + 4097);
    EXPECT_THAT(error_of([&] { decode_disk_image(file, "a.mgt"); }), HasSubstr("too long"));
}

TEST(DskHeaders, ABareSignatureAndTheFlagInTheSidesAreAccepted) {
    Bytes file = media::image_for(media::to_disk(with_a_file({40, 2})), "a.dsk").encode();
    std::fill(&file[8], &file[0x30], 0);
    file[0x31] = 0x82;
    const Path path = temp_file("a", file);
    EXPECT_EQ(contents_of(read_volume(path), "data"), data);
    put_new_file(path);
    file[0x31] = 0x83;
    EXPECT_THAT(error_of([&] { decode_disk_image(file, ""); }), HasSubstr("3 sides"));
}

TEST(Watford, TheSecondCatalogueIsListedUnlessAFileIsThere) {
    REQUIRE_TEST_DATA();
    Volume volume = read_volume(data_path("faults/watford.ssd.gz"));
    EXPECT_THAT(read_catalogue(volume).files,
                ElementsAre(Field(&File::name, "FIRST"), Field(&File::name, "SECOND")));
    EXPECT_EQ(text_of(contents_of(volume, "second")), "SECON");
    EXPECT_EQ(read_catalogue(volume).free_sectors, 800U - 4 - 2);
    // This is the first file's first sector.
    volume.sector({0, 1})[15] = 2;
    EXPECT_EQ(read_catalogue(volume).files.size(), 1U);
}

TEST(NoDirectory, TextAndNoiseAreNotListedAsFiles) {
    std::vector<Bytes> disks{Bytes(volume_size, 0xE5), Bytes()};
    while (disks.back().size() < volume_size)
        append(disks.back(), bytes_of("DUP ( n -- n n )\n\tA\n: double 2 * ;\n"));
    disks.back().resize(volume_size);
    for (u32 seed = 0; seed < 12; ++seed)
        disks.push_back(random_bytes(volume_size, seed));
    for (const Bytes& disk : disks) {
        const Catalogue catalogue = read_catalogue(Volume(disk, SideOrder::alternating));
        EXPECT_EQ(catalogue.system, System::unknown);
        EXPECT_THAT(catalogue.files, IsEmpty());
        EXPECT_EQ(catalogue.free_sectors, 0U);
    }
}

TEST(NoDirectory, WhatSurvivesOfARuinedOneCanStillBeRead) {
    Volume volume = with_a_file({});
    // Only the address of the file's first sector survives.
    for (const Place place : read_catalogue(volume).directory_sectors)
        std::ranges::fill(volume.sector(place), 'n');
    volume.sector({0, 1})[13] = 4;
    volume.sector({0, 1})[14] = 1;
    const std::vector<File> files = read_catalogue(volume).files;
    ASSERT_EQ(files.size(), 1U);
    EXPECT_THAT(std::string(text_of(salvage_contents(volume, files[0]))),
                HasSubstr(std::string(text_of(data))));
}

} // namespace
} // namespace acolyte::test
