// Opens and changes flux files and HFEs through the program, as a user would.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/disk_file.hpp"
#include "firmware/firmware_import.hpp"
#include "support/files.hpp"
#include "support/flux_writer.hpp"
#include "support/process.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The turns of a disk of five tracks, whose program prints a word.
const std::vector<Turn>& sample_turns() {
    static const std::vector<Turn> turns = [] {
        filesystem::Volume volume({5, 1});
        add_file(volume, filesystem::NewFile::basic(
                             "auto", filesystem::encode_program("10 PRINT \"rescued\""), 10));
        const floppy::Disk disk = media::to_disk(volume);
        std::vector<Turn> all;
        all.reserve(5);
        for (int cylinder = 0; cylinder < 5; ++cylinder)
            all.push_back(record_turn(*disk.track(cylinder, 0), {1.05, 0.02, 100}));
        return all;
    }();
    return turns;
}

Path temp_scp(const std::string& name) {
    ScpWriter scp;
    for (int number = 0; const Turn& turn : sample_turns())
        scp.add_track(2 * number++, {turn});
    return temp_file(name, scp.file());
}

/// Writes the streams into the folder "dump", and into "packed.zip".
void write_streams(const std::string& prefix = "track") {
    fs::create_directories(temp_path("dump"));
    Bytes zip = media::put_in_zip({}, "a/" + prefix + "02.0.txt", bytes_of("notes"));
    for (int cylinder = 0; const Turn& turn : sample_turns()) {
        const std::string name = fmt::format("{}{:02}.0.raw", prefix, cylinder++);
        const Bytes stream = kryoflux_stream({turn});
        temp_file("dump/" + name, stream);
        zip = media::put_in_zip(zip, "a/" + name, stream);
    }
    temp_file("packed.zip", zip);
}

TEST(FluxTool, OpensStreamsByTheirFolderTheirZipOrAnyOfThem) {
    write_streams();
    for (const char* name : {"dump", "dump/", "dump/track03.0.raw", "packed.zip", "packed.zip/a",
                             "packed.zip/a/track03.0.raw"}) {
        const Outcome outcome = acolyte({"disk", "ls", temp_path(name)});
        EXPECT_THAT(outcome.output,
                    AllOf(HasSubstr("KryoFlux streams; 5 tracks"), HasSubstr("auto")))
            << name;
        EXPECT_EQ(outcome.errors, "");
    }
    EXPECT_FALSE(media::InspectedFile(temp_path("dump")).is_only_firmware());

    write_streams("other");
    EXPECT_THAT(error_of([] { media::read_unpacked(temp_path("dump")); }),
                HasSubstr("the streams of 2 disks; name one"));
    EXPECT_EQ(acolyte({"disk", "check", temp_path("dump/other00.0.raw")}).status, 0);
}

TEST(FluxTool, RunsAndReplaysAFluxDisk) {
    write_streams();
    for (const Path& path : {temp_scp("a.scp"), temp_path("dump")}) {
        const Path recording = temp_path(path.stem().string() + ".rec");
        const Outcome outcome =
            acolyte({"exec", path, "--record", recording, "-c", "frames 400", "-c", "screen"});
        EXPECT_THAT(outcome.output, HasSubstr("rescued")) << outcome.errors;
        EXPECT_EQ(acolyte({"replay", recording}).status, 0) << path;
    }
}

TEST(FluxTool, AChangeGoesBesideTheFlux) {
    write_streams();
    const Bytes before = read_bytes(temp_scp("a.scp"));
    fs::permissions(temp_path("a.scp"), fs::perms::owner_read);
    const Path file = temp_file("new.bin", "data");
    for (const auto& [image, beside] : {std::pair{"a.scp", "a.dsk"},
                                        {"a.scp", "a (2).dsk"},
                                        {"dump/", "dump.dsk"},
                                        {"dump/track01.0.raw", "dump/dump.dsk"},
                                        {"packed.zip", "packed.dsk"}}) {
        const Outcome outcome = acolyte({"disk", "put", temp_path(image), file});
        EXPECT_EQ(outcome.status, 0);
        EXPECT_THAT(outcome.errors,
                    AllOf(HasSubstr("a flux file is never rewritten"), HasSubstr(beside)));
        EXPECT_THAT(acolyte({"disk", "ls", temp_path(beside)}).output,
                    AllOf(HasSubstr("auto"), HasSubstr("new")));
    }
    EXPECT_TRUE(read_bytes(temp_path("a.scp")) == before);
}

TEST(FluxTool, TheStreamsOfADiskCountOnceInACollection) {
    write_streams();
    temp_scp("a.scp");
    EXPECT_THAT(acolyte({"disk", "check", temp_path(""), temp_path("dump/track02.0.raw")}).output,
                testing::EndsWith("3 disks, 0 with faults\n"));
    acolyte({"disk", "get", temp_path("dump"), temp_path("a.scp"), "-d", temp_path("out")});
    EXPECT_TRUE(exists(temp_path("out/dump/auto.bin")));
}

TEST(FluxTool, MergesDumpsThatEachLackATrack) {
    for (const int lacking : {2, 4}) {
        ScpWriter scp;
        for (int cylinder = 0; cylinder < 5; ++cylinder)
            if (cylinder != lacking)
                scp.add_track(2 * cylinder, {sample_turns()[cylinder]});
        temp_file(fmt::format("no-{}.scp", lacking), scp.file());
    }
    const Outcome outcome = acolyte({"disk", "merge", temp_path("no-2.scp"), temp_path("no-4.scp"),
                                     "-o", temp_path("best.dsk")});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.output, HasSubstr("rescued: 20"));
    EXPECT_TRUE(read_volume(temp_path("best.dsk")) == read_volume(temp_scp("whole.scp")));
}

TEST(FluxTool, ADoubleSteppedDumpRunsAndIsSavedBeside) {
    ScpWriter scp;
    for (int cylinder = 0; cylinder < 5; ++cylinder)
        scp.add_track(4 * cylinder, {sample_turns()[cylinder]});
    const Outcome outcome = acolyte({"exec", "--write", temp_file("a.scp", scp.file()), "-c",
                                     "until-text \"rescued\"", "-c", "basic SAVE d1\"more\""});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("double-stepped"), HasSubstr("a.dsk")));
    EXPECT_EQ(read_directory(read_volume(temp_path("a.dsk"))).size(), 2U);
}

TEST(FluxTool, OnlyTheFirstChangeMakesANewFile) {
    const Path path = temp_scp("a.scp");
    media::DiskFile file(path, media::read_unpacked(path));
    EXPECT_EQ(file.checksum(), media::checksum(read_bytes(path)));
    floppy::Disk disk = file.image().disk();
    EXPECT_FALSE(file.save(disk));
    EXPECT_EQ(file.path(), path);
    for (const u8 byte : {1, 2}) {
        media::write_sector(disk, {4, 9}, Bytes(512, byte));
        EXPECT_EQ(file.save(disk).has_value(), byte == 1);
        EXPECT_EQ(read_volume(temp_path("a.dsk")).sector({4, 9})[0], byte);
    }
}

TEST(FluxTool, MakesAndEditsAnHfeButNoFlux) {
    const Path hfe = temp_path("gotek.hfe");
    ASSERT_EQ(acolyte({"disk", "convert", temp_scp("a.scp"), hfe}).status, 0);
    EXPECT_EQ(acolyte({"disk", "mv", hfe, "auto", "game"}).status, 0);
    EXPECT_THAT(acolyte({"disk", "ls", hfe}).output,
                AllOf(HasSubstr("HFE"), HasSubstr("game"), Not(HasSubstr("auto"))));
    EXPECT_THAT(acolyte({"disk", "convert", hfe, temp_path("a.scp"), "--force"}).errors,
                HasSubstr("flux is only read"));
}

TEST(FluxTool, FluxHasALimitOfItsOwn) {
    const auto refusal = [](const std::string& name) {
        return error_of([&] { media::read_unpacked(temp_path(name)); });
    };
    // The signature is enough, whatever the name.
    for (const char* name : {"a.scp", "a.img"}) {
        fs::resize_file(temp_scp(name), 17 * mib);
        EXPECT_EQ(acolyte({"disk", "check", temp_path(name)}).status, 0) << name;
        fs::resize_file(temp_path(name), 256 * mib + 1);
        EXPECT_EQ(refusal(name), "larger than the limit of 256 MiB");
    }
    write_streams();
    for (const char* name : {"dump/track00.0.raw", "dump/track04.0.raw"})
        fs::resize_file(temp_path(name), 128 * mib);
    EXPECT_EQ(refusal("dump"), "larger than the limit of 256 MiB");

    // A zip says how large its members are, and is refused on that alone.
    for (const auto& [member, limit] :
         {std::pair{"a.scp", "256 MiB"}, {"track00.0.raw", "256 MiB"}, {"a.tap", "64 MiB"}}) {
        Bytes zip = media::put_in_zip({}, member, Bytes(100));
        zip[text_of(zip).find("PK\x01\x02") + 27] = 0x20;
        temp_file("big.zip", zip);
        EXPECT_THAT(refusal("big.zip"), HasSubstr(limit)) << member;
    }
}

} // namespace
} // namespace acolyte::test
