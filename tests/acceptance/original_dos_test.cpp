// GDOS and G+DOS behave here as they were measured to in MAME.
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/floppy/sectors.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"
#include "support/transcript.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::Volume;
using mgt::Interface;
using testing::ElementsAre;
using testing::HasSubstr;

void expect_same_files(const Volume& actual, const Volume& expected) {
    const auto entries = read_directory(actual);
    ASSERT_EQ(entries, read_directory(expected));
    for (const filesystem::Entry& entry : entries) {
        // A snapshot holds the frame counter, and so depends on how fast the lines were typed.
        if (entry.type == filesystem::FileType::snapshot_48k)
            EXPECT_EQ(follow_chain(actual, entry), follow_chain(expected, entry));
        else
            EXPECT_EQ(read_chain(actual, entry), read_chain(expected, entry)) << entry.name;
    }
}

class OriginalDos : public testing::TestWithParam<Interface> {
protected:
    void SetUp() override { REQUIRE_TEST_DATA(); }

    static session::Options at_power_on() {
        auto options =
            original_firmware({spectrum::Model::zx48k, GetParam()}, {system_disk(GetParam())});
        options.autostart = false;
        return options;
    }
};

TEST_P(OriginalDos, ReproducesTheBasicTranscript) {
    Rig rig(at_power_on());
    const Transcript transcript = read_transcript("basic", GetParam());
    ASSERT_GT(transcript.exchanges.size(), 40U);
    for (const auto& [input, rows] : transcript.exchanges)
        ASSERT_EQ(enter(rig, input), rows) << input;
    expect_same_files(rig.volume(), transcript_disk("basic", GetParam()));
}

TEST_P(OriginalDos, CommandCodesLeaveTheMeasuredRegisters) {
    Rig rig(at_power_on());
    const Transcript transcript = read_transcript("codes", GetParam());
    for (const auto& [input, rows] : transcript.exchanges) {
        if (input.starts_with("RANDOMIZE"))
            load_codes_program(rig);
        ASSERT_EQ(enter(rig, input), rows) << input;
    }

    ASSERT_EQ(transcript.other_lines.size(), 26U);
    for (std::size_t call = 0; call < 25; ++call) {
        const std::string& expected = transcript.other_lines[call];
        const Bytes log = rig.peek(50000 + 10 * call, 10);
        const std::string actual = fmt::format(
            "{}AF={:04X} BC={:04X} DE={:04X} HL={:04X} IX={:04X}", expected.substr(0, 16),
            word_at(log, 0), word_at(log, 2), word_at(log, 4), word_at(log, 6), word_at(log, 8));
        // REST counts in HL until the index hole comes, so HL depends on where the disk had turned
        // to.
        const auto comparable = [&](std::string line) {
            return expected.starts_with("REST") ? line.erase(line.find("HL="), 7) : line;
        };
        EXPECT_EQ(comparable(actual), comparable(expected));
    }
    EXPECT_EQ("at 52000: " + rig.run("peek 52000 16"), transcript.other_lines.back() + "\n");
    EXPECT_TRUE(rig.volume() == transcript_disk("codes", GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Boards, OriginalDos,
                         testing::Values(Interface::disciple, Interface::plusd),
                         [](const auto& test) {
                             return test.param == Interface::plusd ? "plusd" : "disciple";
                         });

class OriginalFormat : public testing::TestWithParam<Hardware> {
protected:
    void SetUp() override { REQUIRE_TEST_DATA(); }
};

TEST_P(OriginalFormat, FormatsAnUnformattedDiskAndCataloguesIt) {
    Rig rig(original_firmware(GetParam(), {system_disk(GetParam().interface)}));
    rig.run("until-text \"O.K. G\"");
    rig.session.apply(machine::SetDisk{0, floppy::Disk()});
    EXPECT_NE(rig.basic("CAT 1").back(), "0 OK, 0:1");

    EXPECT_THAT(rig.basic("FORMAT d1").back(), HasSubstr("Are you SURE"));
    rig.run("key y");
    ASSERT_THAT(rig.basic("CLS : CAT 1"),
                ElementsAre(HasSubstr("DISC 1"), "Number of Free K-Bytes = 780", "0 OK, 0:2"));

    // Images that hold only sectors are laid out exactly as the original lays out its tracks.
    const floppy::Disk laid_out = media::to_disk(Volume());
    for (int cylinder = 0; cylinder < filesystem::cylinders; ++cylinder)
        for (int side = 0; side < filesystem::sides; ++side)
            ASSERT_EQ(hash_of(*rig.machine().disk(0)->track(cylinder, side)),
                      hash_of(*laid_out.track(cylinder, side)))
                << "cylinder " << cylinder << " side " << side;
}

INSTANTIATE_TEST_SUITE_P(Hardware, OriginalFormat, testing::ValuesIn(all_hardware()),
                         testing::PrintToStringParamName());

TEST(OriginalGdos, FormatsAndUsesASingleDensityDisk) {
    REQUIRE_TEST_DATA();
    Rig rig(original_firmware({spectrum::Model::zx48k, Interface::disciple},
                              {system_disk(Interface::disciple)}));
    rig.run("basic FORMAT sd1\nkey y\nbasic SAVE d1\"rom\" CODE 14000,2000");
    EXPECT_EQ(rig.basic("LOAD d1\"rom\" CODE 40000").back(), "0 OK, 0:1");

    const floppy::Track& track = *rig.machine().disk(0)->track(79, 1);
    EXPECT_EQ(track.encoding(), floppy::Encoding::fm);
    const auto sectors = read_sectors(track);
    ASSERT_EQ(sectors.size(), 10U);
    EXPECT_EQ(sectors[0].data.size(), 256U);
    EXPECT_EQ(hash_of(track), hash_of(format_track(floppy::Encoding::fm, sectors)));
}

} // namespace
} // namespace acolyte::test
