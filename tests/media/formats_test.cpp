// What every entry in the list of disk formats must do. A new entry is tested here with no change.
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_file.hpp"
#include "media/disk/disk_search.hpp"
#include "media/disk/formats.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>
#include <set>

namespace acolyte::test {
namespace {

using filesystem::Geometry;
using filesystem::Volume;
using media::disk_formats;
using media::DiskFormat;
using media::DiskImage;
using media::FormatMatch;
using testing::StartsWith;

/// Returns a disk with a directory, of a kind that a file with this extension can store.
Volume sample_for(const DiskFormat& format, std::string_view extension) {
    if (format.stores_mgt_disks) {
        Volume volume({40, 2});
        add_file(volume, filesystem::NewFile::code("file", random_bytes(9000, 1), 0));
        return volume;
    }
    Volume volume(Geometry::dfs(40, extension == ".ssd" ? 1 : 2));
    write_empty_catalogue(volume);
    return volume;
}

/// Makes an image for each extension of each format, and calls `test(format, name, volume, image)`.
template <class Test>
void for_each_sample_image(Test test) {
    for (const DiskFormat* format : disk_formats) {
        // Flux is never written. flux_test.cpp makes its own samples.
        if (is_flux(format->container))
            continue;
        for (const std::string_view extension : format->extensions) {
            const std::string name = "a" + std::string(extension);
            SCOPED_TRACE(name);
            const Volume volume = sample_for(*format, extension);
            test(*format, name, volume, format->create(media::to_disk(volume), name));
        }
    }
}

TEST(DiskFormats, EachLoadsWhatItSaves) {
    for_each_sample_image([](const DiskFormat& format, const std::string& name,
                             const Volume& volume, const DiskImage& image) {
        const Bytes file = format.save(image);
        const DiskImage loaded =
            format.load(file, name, media::Shape{volume.geometry(), image.order});
        EXPECT_EQ(loaded.container, format.container);
        EXPECT_THAT(loaded.description(), StartsWith(std::string(format.name)));
        EXPECT_TRUE(loaded.volume == volume);

        floppy::Disk disk = format.extract_disk(loaded);
        EXPECT_TRUE(format.save(format.replace_disk(loaded, disk)) == file);
        const Bytes data = random_bytes(volume.geometry().sector_size, 2);
        media::write_sector(disk, {39, 5}, data);
        const DiskImage changed = format.load(format.save(format.replace_disk(loaded, disk)), name,
                                              media::Shape{volume.geometry(), image.order});
        EXPECT_EQ(media::sector_at(format.extract_disk(changed), {39, 5}).data, data);
    });
}

TEST(DiskFormats, EachMatchesItsOwnOutputBetterThanAnyOtherDoes) {
    for_each_sample_image([](const DiskFormat& format, const std::string& /*name*/,
                             const Volume& /*volume*/, const DiskImage& image) {
        const Bytes file = format.save(image);
        EXPECT_EQ(media::identify_disk_format(file), &format);
        // A header can pass for a directory by chance, so another format may match more weakly.
        const FormatMatch own = format.identify(file);
        for (const DiskFormat* other : disk_formats)
            EXPECT_EQ(other->identify(file) >= own, other == &format) << other->name;
    });
}

TEST(DiskFormats, NoneIdentifiesAnEmptyFileOrText) {
    EXPECT_EQ(media::identify_disk_format({}), nullptr);
    EXPECT_EQ(media::identify_disk_format(bytes_of("Some notes about a disk.")), nullptr);
}

TEST(DiskFormats, EachExtensionNamesOneFormat) {
    std::set<std::string_view> seen;
    for (const DiskFormat* format : disk_formats) {
        EXPECT_EQ(format->extensions.empty(), format == &media::kryoflux_format) << format->name;
        for (const std::string_view extension : format->extensions) {
            EXPECT_TRUE(seen.insert(extension).second) << extension;
            const std::string name = "a" + std::string(extension) + ".GZ";
            EXPECT_EQ(media::disk_format_named_by(name), format) << name;
            EXPECT_EQ(media::format_named_by(name), media::Format::disk) << name;
        }
    }
    EXPECT_THAT(seen, testing::IsSupersetOf(media::disk_extensions));
    EXPECT_TRUE(seen.contains(media::fallback_disk_extension));
    EXPECT_EQ(media::disk_format_named_by("a.tap"), nullptr);
}

TEST(DiskFormats, MessagesListTheExtensions) {
    EXPECT_EQ(media::disk_extensions_text(media::DiskKinds::mgt), ".mgt, .img, .sad, .dsk or .hfe");
    EXPECT_EQ(error_of([] { media::image_for({}, "a.txt"); }),
              "an image's name must end in .mgt, .img, .sad, .dsk, .hfe, .ssd or .dsd");
}

TEST(DiskSearch, StopsAtTheFirstShapeThatMatches) {
    const Bytes plain = random_bytes(filesystem::volume_size / 2, 1);
    const std::vector<media::Shape> shapes = media::shapes_for(plain.size());
    ASSERT_GT(shapes.size(), 3U);
    int tried = 0;
    const auto found = media::find_possible_disk(plain, "a.mgt",
                                                 [&](const floppy::Disk&) { return ++tried == 3; });
    EXPECT_EQ(tried, 3);
    ASSERT_TRUE(found);
    EXPECT_TRUE(media::to_volume(*found, shapes[2].geometry).image(shapes[2].order) == plain);
}

TEST(DiskSearch, AnImageWithAHeaderHasOnlyOneDisk) {
    const Bytes sad = media::image_for(media::to_disk(Volume({2, 1})), "a.sad").encode();
    EXPECT_EQ(media::possible_disks(sad, "a.mgt").size(), 1U);
    EXPECT_FALSE(
        media::find_possible_disk(sad, "a.mgt", [](const floppy::Disk&) { return false; }));
}

} // namespace
} // namespace acolyte::test
