// Runs `acolyte` on damaged and odd disks, as a shell would.
#include "acolyte/media/disk_file.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::HasSubstr;

class DamagedDisks : public testing::Test {
protected:
    void SetUp() override { REQUIRE_TEST_DATA(); }

    /// Returns the path of a copy of one of the faulty disks.
    static std::string copy_of(const std::string& name) {
        return temp_file(name, read_data("faults/" + name + ".gz"));
    }
};

TEST_F(DamagedDisks, FillerStaysVisibleThroughRepairAndConversion) {
    for (const char* name : {"filler-last.mgt", "filler-middle.mgt"}) {
        const std::string image = copy_of(name);
        const std::string out = temp_path("out.mgt");
        EXPECT_THAT(acolyte_disk({"get", image, "data", "-o", "-"}).errors,
                    HasSubstr("is damaged"));
        EXPECT_THAT(acolyte_disk({"check", image, "--repair", out, "--force"}).output,
                    HasSubstr("not repaired: file 2"));
        EXPECT_TRUE(read_bytes(out) == read_bytes(image));
        EXPECT_EQ(acolyte_disk({"convert", image, temp_path("a.dsk"), "--force"}).status, 0);
        EXPECT_EQ(acolyte_disk({"convert", temp_path("a.dsk"), out, "--force"}).status, 0);
        EXPECT_TRUE(read_bytes(out) == read_bytes(image));
    }
}

TEST_F(DamagedDisks, ABadCrcBecomesFillerInAPlainImage) {
    floppy::Disk bad = media::to_disk(read_volume(copy_of("good.mgt")));
    std::vector<floppy::Sector> sectors = read_sectors(*bad.track(5, 0));
    sectors[0].bad_crc = true;
    bad.set_track(5, 0, format_track(floppy::Encoding::mfm, sectors));
    const Path image = temp_path("bad.dsk");
    media::write_disk_image(image, bad);
    EXPECT_THAT(acolyte_disk({"convert", image, temp_path("a.mgt")}).errors,
                HasSubstr("only a .dsk"));
    acolyte_disk({"convert", image, temp_path("a.mgt"), "--lossy"});
    EXPECT_THAT(acolyte_disk({"check", image, "--repair", temp_path("b.mgt")}).errors,
                HasSubstr("filler"));
    for (const char* name : {"a.mgt", "b.mgt"})
        EXPECT_THAT(acolyte_disk({"check", temp_path(name)}).output, HasSubstr("cannot be read"));
}

TEST_F(DamagedDisks, MergeMakesTheSoundDiskAndNamesItsSources) {
    const std::string last = copy_of("filler-last.mgt");
    const std::string middle = temp_path("middle.dsk.gz");
    acolyte_disk({"convert", copy_of("filler-middle.mgt"), middle});
    const Outcome outcome = acolyte_disk({"merge", last, middle, "-o", temp_path("out.mgt")});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_EQ(outcome.output, "track 5 sector 3 (\"data\"): from " + last +
                                  "\ntrack 8 sector 1 (\"data\"): from " + middle +
                                  "\n2 dumps merged; sectors rescued: 2, disputed: 0, lost: 0\n");
    EXPECT_TRUE(read_bytes(temp_path("out.mgt")) == read_data("faults/good.mgt.gz"));

    const std::string again = temp_file("again.mgt", read_bytes(last));
    const Outcome lost = acolyte_disk({"merge", last, again, "-o", temp_path("lost.mgt")});
    EXPECT_EQ(lost.status, 1);
    EXPECT_THAT(lost.output, HasSubstr("track 8 sector 1 (\"data\"): unreadable in every dump"));
}

TEST_F(DamagedDisks, MergeRefusesToOverwriteADumpOrToMixDisks) {
    const std::string a = copy_of("filler-last.mgt");
    const std::string b = copy_of("filler-middle.mgt");
    const std::string out = temp_path("out.mgt");
    for (const std::string& dump : {a, b})
        EXPECT_THAT(acolyte_disk({"merge", a, b, "-o", dump, "--force"}).errors,
                    HasSubstr("will not be overwritten"));
    EXPECT_THAT(acolyte_disk({"merge", a, "-o", out}).errors, HasSubstr("two or more"));
    EXPECT_THAT(acolyte_disk({"merge", a, b, a, "-o", out}).errors, HasSubstr("named twice"));
    const std::string other = data_path("system/gplusdos-2a.mgt.gz");
    EXPECT_THAT(acolyte_disk({"merge", a, other, "-o", out}).errors,
                HasSubstr("not to be dumps of one"));
    EXPECT_FALSE(std::filesystem::exists(out));
    EXPECT_EQ(acolyte_disk({"merge", a, other, "-o", out, "--salvage"}).status, 0);
}

TEST_F(DamagedDisks, AZipOpensAndIsSavedWithTheMemberThatCannotBeUnpacked) {
    const Bytes original = read_bytes(data_path("faults/notes-imploded.zip"));
    const Path zip = temp_file("a.zip", original);
    EXPECT_EQ(acolyte_disk({"rm", zip, "data"}).status, 0);
    EXPECT_THAT(acolyte_disk({"ls", zip}).output, HasSubstr("1 file,"));
    // The first member's name and its ten packed bytes follow a header of 30 bytes.
    EXPECT_THAT(std::string(text_of(read_bytes(zip))),
                HasSubstr(std::string(text_of(original).substr(30, 20))));
    EXPECT_THAT(error_of([&] { media::unzip(read_bytes(zip), mib); }), HasSubstr("not supported"));
}

} // namespace
} // namespace acolyte::test
