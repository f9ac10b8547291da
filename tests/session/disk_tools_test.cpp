// Running, editing and pasting, as the window asks for them.
#include "acolyte/filesystem/basic.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::encode_program;
using filesystem::NewFile;
using spectrum::Model;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr Hardware plusd_48k{Model::zx48k, mgt::Interface::plusd};

void expect_runs_every_kind(Rig& rig, std::size_t drive) {
    const auto files = read_catalogue(rig.volume(drive)).files;
    const auto run = [&](const char* name, const std::string& check) {
        rig.session.run_file(drive, find_files(files, {name}).at(0));
        EXPECT_NO_THROW(rig.run(check)) << name;
    };
    run("prog", "until-text \"42\"");
    run("text", "until-text \"some words\"");
    run("code", "frames 700\nexpect [45000]==7");
    run("pic", "frames 700\nexpect [$5AFF]==9");
}

std::vector<NewFile> runnable_files() {
    return {NewFile::basic("prog", encode_program("1 PRINT 6*7")),
            NewFile::opentype("text", {'s', 'o', 'm', 'e', ' ', 'w', 'o', 'r', 'd', 's', '\r'}),
            NewFile::code("code", assemble(" ld a,7\n ld (45000),a\n ret"), 40000),
            NewFile::screen("pic", Bytes(6912, 9))};
}

TEST(RunFile, StartsAnyKindFromEitherDriveAndNotTheAutoFile) {
    const Path looping =
        temp_disk("a.mgt", {NewFile::basic("auto", encode_program("1 GO TO 1"), 1)});
    Rig rig(free_firmware(plusd_48k, {looping, temp_disk("b.mgt", runnable_files())}));
    expect_runs_every_kind(rig, 1);
}

TEST(RunFile, BootsTheOriginalDosFirst) {
    REQUIRE_TEST_DATA();
    filesystem::Volume volume = read_volume(system_disk(mgt::Interface::disciple));
    for (const NewFile& file : runnable_files())
        add_file(volume, file);
    const Path disk = temp_file("a.mgt", volume.image({}));
    Rig rig(original_firmware({Model::zx128k, mgt::Interface::disciple}, {disk, disk}));
    expect_runs_every_kind(rig, 0);
    expect_runs_every_kind(rig, 1);
}

TEST(DiskEdits, ReachTheMachineAndTheFileUnlessTheDiskIsProtected) {
    session::Options options = free_firmware(plusd_48k, {temp_disk("a.mgt")});
    options.write_back = true;
    Rig rig(options);
    const auto add = [](floppy::Disk& disk) {
        media::edit_volume(disk,
                           [](auto& volume) { add_file(volume, NewFile::code("new", {1}, 0)); });
    };
    rig.session.protect_disk(0, true);
    EXPECT_THAT(error_of([&] { rig.session.edit_disk(0, add); }), HasSubstr("protected"));
    rig.session.protect_disk(0, false);
    rig.session.edit_disk(0, add);
    EXPECT_THAT(rig.basic("CAT 1"), Contains(HasSubstr("new")));
    rig.session.save_disk_as(0, temp_path("b.sad"));
    EXPECT_THAT(error_of([&] { rig.session.insert_blank_disk(1, temp_path("b.sad")); }),
                HasSubstr("in a drive"));
    for (const char* name : {"a.mgt", "b.sad"})
        EXPECT_EQ(read_directory(read_volume(temp_path(name))).at(0).name, "new");
}

TEST(Zips, TheirDisksFillTheDrivesAndTheRestAreNamed) {
    Bytes zip;
    for (const char* name : {"3", "1", "2"})
        zip =
            media::put_in_zip(zip, name, read_bytes(temp_disk(name, {NewFile::code(name, {}, 0)})));
    const Path path = temp_file("set.zip", zip);
    Rig rig(free_firmware(plusd_48k, {path}));
    EXPECT_EQ(read_directory(rig.volume(0)).at(0).name + read_directory(rig.volume(1)).at(0).name,
              "12");
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("also holds " + (path / "3").string())));
    rig.session.insert(0, path / "3");
    EXPECT_EQ(read_directory(rig.volume(0)).at(0).name, "3");
}

TEST(Paste, EntersEachLineAndStopsAtOneThatIsRefused) {
    Rig rig(free_firmware(plusd_48k));
    rig.session.type_lines("10 let total=6\n\n20 print total*7\nrun\n");
    rig.run("until-text \"42\"\nframes 10");
    EXPECT_FALSE(rig.session.pasting());
    rig.session.type_lines("30 print (\n40 rem");
    rig.run("frames 200");
    EXPECT_FALSE(rig.session.pasting());
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("30 print (")));
    EXPECT_THAT(error_of([&] { rig.session.type_lines("1 rem\n2 rem é"); }), HasSubstr("line 2"));
}

} // namespace
} // namespace acolyte::test
