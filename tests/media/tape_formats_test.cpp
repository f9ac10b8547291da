// Checks the pulses that each kind of TZX block plays, and the files that `put` finds on a tape.
#include "acolyte/media/import_file.hpp"
#include "acolyte/media/snapshot_file.hpp"
#include "acolyte/media/tape_file.hpp"
#include "support/files.hpp"
#include "support/seed_tapes.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace tzx;
using media::Format;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr u32 millisecond = 3500;

/// Returns the lengths of the pulses, without the millisecond of tape at each stop.
std::vector<u32> lengths_in(const spectrum::Tape& tape) {
    std::vector<u32> lengths;
    for (const spectrum::Pulse pulse : tape.pulses)
        if (pulse.then() == spectrum::Pulse::Then::play_on)
            lengths.push_back(pulse.length());
    return lengths;
}

std::vector<u32> played(const std::vector<Bytes>& blocks) {
    return lengths_in(media::decode_tape(file(blocks), Format::tzx));
}

std::vector<std::string> remarks_on(const Bytes& tape, Format format = Format::tzx) {
    std::vector<std::string> remarks;
    media::decode_tape(tape, format, remarks);
    return remarks;
}

std::vector<std::string> names_in(const media::Import& import) {
    std::vector<std::string> names;
    names.reserve(import.files.size());
    for (const filesystem::NewFile& each : import.files)
        names.push_back(each.name);
    return names;
}

Bytes without_end(Bytes bytes, std::size_t count) {
    bytes.resize(bytes.size() - count);
    return bytes;
}

TEST(Tzx, CallsReturnAndCanBeInLoopsAndHoldThem) {
    const Bytes loop_twice{0x24, 2, 0};
    EXPECT_THAT(played({loop_twice,
                        join({{0x26}, words({2, 6, 4})}),
                        {0x25},
                        tone(900, 1),
                        jump(8),
                        tone(100, 1),
                        {0x27},
                        loop_twice,
                        tone(200, 1),
                        {0x25},
                        {0x27},
                        {0x22}}),
                ElementsAre(200, 200, 100, 200, 200, 100, 900));
}

TEST(Tzx, BlocksWithNoSignalAreSkippedByTheirLengths) {
    const std::vector<Bytes> silent{sized(0x4C, {0x12, 1}),
                                    sized(0x16, {1}),
                                    join({{0x34}, Bytes(8, 0x12)}),
                                    {0x40, 0, 2, 0, 0, 1, 2},
                                    tone(500, 0),
                                    {0x13, 0},
                                    {0x32, 1, 0, 0},
                                    {0x32, 99, 0, 1, 0, 1, 'x'},
                                    {0x33, 1, 0, 0, 0},
                                    file({})};
    for (const Bytes& block : silent)
        EXPECT_THAT(played({tone(100, 1), block, tone(200, 1)}), ElementsAre(100, 200))
            << int{block[0]};
    EXPECT_THAT(remarks_on(file({tone(100, 1), silent[0]})),
                ElementsAre("block 2 has the unknown type 4C, and is skipped"));
}

TEST(Tzx, ACswBlockKeepsTimeWithItsSampleRate) {
    // 441 samples at 44.1 kHz are 10 ms, although no one sample is a whole number of T-states.
    const Bytes counts = join({Bytes(441, 1), {0}, long_word(44100)});
    for (const bool packed : {false, true}) {
        const std::vector<u32> lengths = played({csw(counts, packed)});
        ASSERT_EQ(lengths.size(), 443U);
        EXPECT_EQ(std::accumulate(lengths.begin(), lengths.begin() + 441, 0U), 10 * millisecond);
        EXPECT_EQ(lengths[441], 1000 * millisecond);
        EXPECT_EQ(lengths[442], 100 * millisecond);
    }
}

TEST(Tzx, GeneralisedDataHasAnyAlphabetAndSetsLevels) {
    // There is no pilot. Two bits choose one of three symbols: high, no edge, and low.
    const Bytes block = sized(0x19, join({words({0}),
                                          Bytes(6),
                                          long_word(4),
                                          {2, 3},
                                          {3},
                                          words({100, 0}),
                                          {1},
                                          words({200, 300}),
                                          {2},
                                          words({400, 0}),
                                          {0b00'00'01'10}}));
    const spectrum::Tape tape = media::decode_tape(file({block}), Format::tzx);
    EXPECT_THAT(lengths_in(tape), ElementsAre(100, 100, 200, 300, 400));
    for (std::size_t i = 0; i < 5; ++i)
        EXPECT_EQ(tape.pulses[i].level(), i < 3) << i;

    const Bytes only_pilot = sized(
        0x19,
        join({words({0}), long_word(1), {1, 1}, Bytes(6), {0}, words({700}), {0}, words({2})}));
    EXPECT_THAT(played({only_pilot}), ElementsAre(700, 700));
}

TEST(Tzx, EveryChoiceCanBeWoundTo) {
    const Bytes tape = file(
        {tzx::select({{1, 'a'}, {3, 'b'}}), tone(100, 1), jump(2), tone(200, 1), tone(300, 1)});
    EXPECT_THAT(lengths_in(media::decode_tape(tape, Format::tzx)), ElementsAre(100, 300));
    std::vector<std::string> remarks;
    const spectrum::Tape whole = media::decode_tape(tape, Format::tzx, remarks);
    EXPECT_THAT(lengths_in(whole), ElementsAre(100, 300, 200, 300));
    EXPECT_THAT(remarks, ElementsAre(HasSubstr(R"("a" at block 2, "b" at block 5)")));
    EXPECT_EQ(whole.pulses.at(whole.blocks.at(4).first_pulse).length(), 200U);
}

TEST(Tzx, BadJumpsGiveAWarningAndEndlessWorkAnError) {
    EXPECT_THAT(played({tone(100, 1), jump(-1)}), ElementsAre(100));
    EXPECT_THAT(remarks_on(file({tone(100, 1), jump(-1)})), ElementsAre(HasSubstr("for ever")));
    EXPECT_THAT(played({jump(9), tone(100, 1)}), ElementsAre(100));
    EXPECT_THAT(remarks_on(file({jump(9), tone(100, 1)})),
                ElementsAre(HasSubstr("not on the tape")));
    for (const Bytes& block : {jump(0), join({{0x26}, words({1, 0})})})
        EXPECT_THAT(error_of([&] { played({block}); }), HasSubstr("limit"));
}

TEST(TapeFiles, AreFoundWhateverBlockHoldsThem) {
    for (const Bytes& contents : {random_bytes(200, 1), Bytes(200, 0), Bytes(200, 0xFF)}) {
        const Bytes header = code_header("a", contents.size());
        const Bytes data = saved(0xFF, contents);
        const Bytes both = join({sample_counts(header), sample_counts(data)});
        const Bytes lead_in = join({tone(2168, 100), {0x13, 2}, words({667, 735})});
        const std::vector<Bytes> tapes{
            file({turbo(header), generalised(data)}), file({generalised(header), turbo(data, 2)}),
            file({csw(both, true)}), file({direct_recording(both)}), csw_file(both),
            // This one is recorded at twice the speed.
            csw_file(join({sample_counts(header, 80, 158), sample_counts(data, 80, 158)})),
            // This one has noise after its last byte.
            csw_file(join({both, Bytes(20, 3), Bytes(30, 20)})),
            file({turbo(header), lead_in, pure_data(without_end(data, 101), 0),
                  pure_data({data.begin() + 101, data.end()}, 10)})};
        for (int number = 0; const Bytes& tape : tapes) {
            SCOPED_TRACE(number++);
            const media::Import import = media::import_bytes(tape, "a.csw");
            ASSERT_THAT(names_in(import), ElementsAre("a"));
            EXPECT_EQ(import.files[0].contents, contents);
            EXPECT_THAT(import.remarks, IsEmpty());
        }
    }
}

TEST(TapeFiles, NoneIsDroppedSilently) {
    const Bytes good = join({turbo(code_header("good", 1)), turbo(saved(0xFF, {1}))});
    const Bytes header = turbo(code_header("lost", 40));
    // Zeros have the right parity wherever they are cut.
    const Bytes data = saved(0xFF, join({{0xFF}, Bytes(39)}));
    Bytes bad = data;
    bad.back() ^= 1;
    const std::vector<std::pair<Bytes, std::string>> cases{
        {header, "the header of \"lost\" has no data"},
        {join({header, turbo(bad)}), "the data of \"lost\", is left out: it is damaged"},
        {join({header, generalised(bad)}), "the data of \"lost\", is left out: it is damaged"},
        {join({header, without_end(turbo(data), 5)}), "\"lost\", is left out: it is cut short"},
        {join({header, without_end(generalised(data), 5)}), "cut short"},
        {csw(random_bytes(300, 2), false), "a signal after block 2 is left out"},
        {sized(0x4B, {1}), "unknown type 4B"}};
    for (const auto& [rest, remark] : cases) {
        const media::Import import = media::import_bytes(file({good, rest}), "a.tzx");
        EXPECT_THAT(names_in(import), Contains("good")) << remark;
        EXPECT_THAT(names_in(import), testing::Not(Contains("lost"))) << remark;
        EXPECT_THAT(import.remarks, Contains(HasSubstr(remark)));
    }
    const Bytes jumped_over = file({jump(3), header, turbo(data), good});
    EXPECT_THAT(names_in(media::import_bytes(jumped_over, "a.tzx")), ElementsAre("good", "lost"));
}

TEST(TapeFiles, ARecordingThatIsCutGivesWhatCameBefore) {
    const Bytes counts = join({sample_counts(code_header("a", 1)), sample_counts(saved(0xFF, {7})),
                               sample_counts(code_header("b", 1))});
    for (const Bytes& tape : {csw_file(counts), file({csw(counts, true)}),
                              file({csw(counts, false)}), file({direct_recording(counts)})}) {
        const media::Import import = media::import_bytes(without_end(tape, 100), "a.tzx");
        EXPECT_THAT(names_in(import), Contains("a"));
        EXPECT_THAT(import.remarks, Contains(HasSubstr("cut short")));
    }
}

TEST(TapeFiles, TheSeedsAreGoodTapes) {
    for (const Bytes& tape : seed_tapes())
        EXPECT_THAT(remarks_on(tape, media::identify(tape, {})),
                    testing::Each(testing::AnyOf(HasSubstr("skipped"), HasSubstr("choice"))));
}

TEST(TapeFiles, TheFaultyExamplesGiveTheirTwoFiles) {
    REQUIRE_TEST_DATA();
    for (const std::string name : {"block-15.tzx.gz", "block-18.tzx.gz", "block-19.tzx.gz",
                                   "last-block-bad.tap", "last-block-cut.tap"}) {
        SCOPED_TRACE(name);
        const Bytes tape = read_data("faults/" + name);
        const media::Import import = media::import_bytes(tape, name);
        ASSERT_THAT(names_in(import), ElementsAre("prog", "code"));
        Bytes counting(100);
        std::iota(counting.begin(), counting.end(), 0);
        EXPECT_EQ(import.files[1].contents, counting);
        const std::size_t warnings = name.starts_with("last") ? 1 : 0;
        EXPECT_EQ(import.remarks.size(), warnings);
        EXPECT_EQ(remarks_on(tape, media::identify(tape, name)).size(), warnings);
    }
}

TEST(OldSnapshots, Byte12At255MeansOne) {
    Bytes z80 = join({Bytes(30), random_bytes(48 * kib, 1)});
    z80[7] = 0x80;
    z80[12] = 0xFF;
    const machine::Snapshot snapshot = media::decode_snapshot(z80, Format::z80).snapshot;
    EXPECT_EQ(snapshot.registers.r(), 0x80);
    EXPECT_EQ(snapshot.port_fe & 7, 0);
    EXPECT_EQ(snapshot.ram[5 * spectrum::bank_size], z80[30]);
}

} // namespace
} // namespace acolyte::test
