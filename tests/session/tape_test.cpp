#include "acolyte/media/tape_file.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace std::string_literals;
using spectrum::Model;
using testing::Contains;
using testing::HasSubstr;

constexpr Hardware zx48{Model::zx48k, mgt::Interface::none};

std::vector<ByteView> blocks_of(ByteView tap) {
    std::vector<ByteView> blocks;
    for (std::size_t at = 0; at < tap.size(); at += 2 + word_at(tap, at))
        blocks.push_back(tap.subspan(at + 2, word_at(tap, at)));
    return blocks;
}

/// The pulses with which the ROM saves a block, and a second's silence.
std::vector<u32> rom_pulses(ByteView block) {
    std::vector<u32> pulses(block[0] == 0 ? 8063 : 3223, 2168);
    pulses.insert(pulses.end(), {667, 735});
    for (const u8 byte : block)
        for (int i = 7; i >= 0; --i)
            pulses.insert(pulses.end(), 2, bit(byte, i) ? 1710 : 855);
    pulses.push_back(3'500'000);
    return pulses;
}

/// As turbo blocks, the last with no pause after it.
Bytes as_tzx(ByteView tap) {
    Bytes file;
    append(file, bytes_of("ZXTape!\x1A\x01\x14\x30\x04note"));
    for (const ByteView block : blocks_of(tap)) {
        file.push_back(0x11);
        for (const u16 value : {2168, 667, 735, 855, 1710, 3223})
            append_word(file, value);
        file.push_back(8);
        append_word(file, &block.back() == &tap.back() ? 0 : 500);
        append_word(file, block.size());
        file.push_back(0);
        append(file, block);
    }
    return file;
}

Bytes as_pzx(ByteView tap) {
    Bytes file;
    append(file, bytes_of("PZXT\x02\0\0\0\x01\0"s));
    Bytes pulses;
    for (const ByteView block : blocks_of(tap))
        for (const u32 length : rom_pulses(block))
            append_word(pulses, std::min(length, 30'000U));
    append(file, bytes_of("PULS"));
    append_long(file, pulses.size());
    append(file, pulses);
    return file;
}

Bytes as_csw(ByteView tap) {
    constexpr u32 rate = 44'100;
    Bytes file;
    append(file, bytes_of("Compressed Square Wave\x1A\x01\x01"));
    append_word(file, rate);
    append(file, Bytes{1, 0, 0, 0, 0});
    for (const ByteView block : blocks_of(tap)) {
        for (const u64 length : rom_pulses(block)) {
            const u32 samples = (length * rate + 1'750'000) / 3'500'000;
            file.push_back(samples < 256 ? samples : 0);
            if (samples >= 256)
                append_long(file, samples);
        }
    }
    return file;
}

/// A TZX block with `count` pulses of one length.
Bytes tone_block(u16 length, u16 count) {
    Bytes block{0x12};
    append_word(block, length);
    append_word(block, count);
    return block;
}

Path temp_tzx(const std::vector<Bytes>& blocks) {
    Bytes file;
    append(file, bytes_of("ZXTape!\x1A\x01\x14"));
    for (const Bytes& block : blocks)
        append(file, block);
    return temp_file("a.tzx", file);
}

/// Runs some frames, and counts how often the deck stops with a signal under its head.
int stops_inside_blocks(Rig& rig, int frames) {
    int stops = 0;
    for (int frame = 0; frame < frames; ++frame) {
        const bool was_playing = rig.machine().deck().playing();
        rig.session.run_frame();
        const spectrum::TapeDeck& deck = rig.machine().deck();
        if (was_playing && !deck.playing() && !deck.at_end() &&
            deck.tape()->pulses[deck.position()].length() < 10'000)
            ++stops;
    }
    return stops;
}

/// Runs a program at 8000 hex with interrupts off, and with a tape in the deck.
void start_listener(Rig& rig, const std::string& source, const Path& tape) {
    rig.run("frames 100");
    rig.poke(0x8000, assemble(" org $8000\n di\n" + source + "\n jr $\n"));
    rig.run("set pc $8000\ntape insert " + tape.string());
}

/// Follows 2000 edges, as a loader does in a pilot tone.
constexpr const char* follow_edges = R"(
        ld de,2000
edge:   in a,($FE)
        xor c
        and $40
        jr z,edge
        xor c
        ld c,a
        dec de
        ld a,d
        or e
        jr nz,edge
)";

/// Does `work` with each of 16384 samples, 26 * `delay` T-states and a few more apart.
std::string take_samples(const std::string& work, int delay) {
    return R"(
        ld hl,$9000
        ld de,$4000
sample: in a,($FE)
        and $40
)" + work + "\n ld b," +
           std::to_string(2 * delay) + R"(
        djnz $
        dec de
        ld a,d
        or e
        jr nz,sample
)";
}

constexpr const char* store_sample = " ld (hl),a\n inc hl";

TEST(Tapes, ATapBecomesTheRomsPulses) {
    const Bytes tap = tap_block(0xFF, Bytes{0x80, 0x55});
    const spectrum::Tape tape = media::decode_tape(tap, media::Format::tap);
    const std::vector<u32> expected = rom_pulses(blocks_of(tap)[0]);
    ASSERT_GE(tape.pulses.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
        ASSERT_EQ(tape.pulses[i].length(), expected[i]) << i;
        ASSERT_TRUE(i == 0 || tape.pulses[i].level() != tape.pulses[i - 1].level()) << i;
    }
}

TEST(Tapes, EveryFormatLoadsUnderOpenSeWhateverItIsCalled) {
    const Bytes code = random_bytes(300, 1);
    const Bytes tap =
        read_bytes(temp_tape("a.tap", "1 CLEAR 39999: LOAD \"\" CODE : PRINT \"done\"", {code}));
    for (const Bytes& file : {tap, media::gzip(as_tzx(tap)), as_pzx(tap), as_csw(tap)}) {
        SCOPED_TRACE(text_of(file).substr(0, 4));
        Rig rig(
            free_firmware({Model::zx128k, mgt::Interface::disciple}, {temp_file("unnamed", file)}));
        rig.run("until-text \"done\" 2000");
        EXPECT_EQ(rig.peek(40000, code.size()), code);
    }
}

TEST(Tapes, AutostartOnEverySinclairModel) {
    REQUIRE_TEST_DATA();
    for (const spectrum::ModelSpec& model : spectrum::models) {
        Rig rig(original_firmware({model.model, mgt::Interface::none},
                                  {temp_tape("a.tap", "1 PRINT 6*7")}));
        EXPECT_NO_THROW(rig.run("until-text \"42\" 1500")) << model.name;
    }
}

TEST(Tapes, UnusualAndDamagedTapesPlay) {
    REQUIRE_TEST_DATA();
    for (const auto& [name, text] : {std::pair{"call-sequence.tzx", "LOADED"},
                                     {"block-34.tzx", "LOADED"},
                                     {"block-unknown.tzx", "LOADED"},
                                     {"pilot-in-a-loop.tzx", "LOADED"},
                                     {"block-15.tzx.gz", "done"},
                                     {"block-18.tzx.gz", "done"},
                                     {"block-19.tzx.gz", "done"},
                                     {"last-block-bad.tap", "done"},
                                     {"last-block-cut.tap", "done"}}) {
        Rig rig(original_firmware(zx48, {data_path("faults/"s + name)}));
        EXPECT_NO_THROW(rig.run("until-text \""s + text + "\" 2000")) << name;
    }
}

TEST(Tapes, TheDeckWaitsForTheNextLoadAndNotForAKeyboardLoop) {
    const Bytes code = random_bytes(100, 1);
    // wait: XOR A : IN A,(FE) : CPL : AND 1F : JR Z,wait : RET
    const Bytes key_loop{0xAF, 0xDB, 0xFE, 0x2F, 0xE6, 0x1F, 0x28, 0xF8, 0xC9};
    Rig rig(
        free_firmware(zx48, {temp_tape("a.tap",
                                       "1 CLEAR 39999: LOAD \"\" CODE : PRINT \"level 1\": "
                                       "RANDOMIZE USR 40000: LOAD \"\" CODE : PRINT \"level 2\"",
                                       {key_loop, code})}));
    rig.run("until-text \"level 1\"\nframes 1000");
    EXPECT_FALSE(rig.machine().deck().playing());
    EXPECT_EQ(rig.run("tape list"), "   1 Program: test\n   2 63 bytes\n   3 Bytes: test\n>  4 9 "
                                    "bytes\n   5 Bytes: test\n   6 100 bytes\n");
    rig.run("key a\nuntil-text \"level 2\"");
    EXPECT_EQ(rig.peek(40000, code.size()), code);
}

TEST(Tapes, TheDeckPlaysOnWhileTheRomWaitsInAPilotTone) {
    const Path tap = temp_tape("a.tap", "1 PRINT 6*7");
    const Bytes file = read_bytes(tap);
    // The same blocks, each with its pilot tone as a loop of tones that last 0.12 seconds.
    std::vector<Bytes> pieces;
    for (const ByteView block : blocks_of(file)) {
        Bytes data{0x14, 0x57, 0x03, 0xAE, 0x06, 8, 0xE8, 0x03};
        append_word(data, block.size());
        data.push_back(0);
        append(data, block);
        const Bytes sync{0x13, 2, 0x9B, 0x02, 0xDF, 0x02};
        pieces.insert(pieces.end(), {{0x24, 16, 0}, tone_block(2168, 200), {0x25}, sync, data});
    }
    for (const Path& tape : {tap, temp_tzx(pieces)}) {
        Rig rig(free_firmware(zx48, {tape}));
        EXPECT_EQ(stops_inside_blocks(rig, 800), 0) << tape;
        EXPECT_THAT(rig.rows(), Contains("42")) << tape;
    }
}

TEST(Tapes, TheDeckPlaysOnForALoaderThatListensOnlyBriefly) {
    // Sinclair's ROM passes over a block in this way: it takes a few edges and waits for a second.
    const std::string glance = R"(
glance: in a,($FE)
        and $40
        jr z,glance
        ld de,1000
busy:   djnz $
        dec de
        ld a,d
        or e
        jr nz,busy
        jr glance
)";
    Rig rig(free_firmware(zx48));
    start_listener(rig, glance, temp_tzx({tone_block(855, 60'000)}));
    EXPECT_EQ(stops_inside_blocks(rig, 400), 0);
    EXPECT_TRUE(rig.machine().deck().playing());
}

TEST(Tapes, TheDeckPlaysOnForALoaderThatDoesNotBranch) {
    const Path tape = temp_tzx({tone_block(2168, 2100), tone_block(1000, 60'000)});
    const std::string add_up = " add a,l\n rlca\n inc a\n ld l,a";
    for (const auto& [work, delay] :
         {std::pair<std::string, int>{store_sample, 20}, {store_sample, 60}, {add_up, 20}}) {
        SCOPED_TRACE(work + ", " + std::to_string(delay));
        Rig rig(free_firmware(zx48));
        start_listener(rig, follow_edges + take_samples(work, delay), tape);
        // The edges take 62 frames.
        EXPECT_EQ(stops_inside_blocks(rig, 62 + 0x4000 * 26 * delay / 69'888), 0);
        EXPECT_TRUE(rig.machine().deck().playing());
        EXPECT_EQ(stops_inside_blocks(rig, 100), 1);
        EXPECT_EQ(rig.machine().registers().de, 0);
    }
}

TEST(Tapes, TheDeckStartsForAProgramThatOnlyStoresSamples) {
    Rig rig(free_firmware(zx48));
    start_listener(rig, take_samples(store_sample, 20), temp_tzx({tone_block(1000, 60'000)}));
    rig.run("frames 150");
    // A square wave is high for half of the time.
    const Bytes samples = rig.peek(0xC000, 0x1000);
    EXPECT_NEAR(std::ranges::count(samples, 0x40), 0x800, 0x80);
}

TEST(Tapes, TheDeckPlaysOnWhileALoaderWorksInsideABlock) {
    const std::string three_seconds = " ld de,3100\nbusy: djnz $\n dec de\n ld a,d\n or e\n"
                                      " jr nz,busy\n";
    Rig rig(free_firmware(zx48));
    start_listener(rig, "again:"s + follow_edges + three_seconds + " jr again",
                   temp_tzx({tone_block(2168, 60'000)}));
    EXPECT_EQ(stops_inside_blocks(rig, 500), 0);
    EXPECT_TRUE(rig.machine().deck().playing());
}

TEST(Tapes, TheDeckStopsForAKeyboardLoopThatKeepsWhatItReads) {
    const std::string keep_last = "keys: in a,($FE)\n ld ($9000),a\n jr keys";
    const std::string stir = "keys: in a,($FE)\n add a,l\n rlca\n inc a\n ld l,a\n jr keys";
    const Bytes no_gap;
    const Bytes gap{0x20, 0xF4, 0x01};
    for (const auto& [loop, between] : {std::pair{keep_last, no_gap}, {stir, gap}}) {
        Rig rig(free_firmware(zx48));
        start_listener(rig, follow_edges + loop,
                       temp_tzx({tone_block(2168, 2010), between, tone_block(2168, 8000)}));
        rig.run("frames 300");
        EXPECT_FALSE(rig.machine().deck().playing()) << loop;
        // At most a third of a second of the next pilot tone has gone by.
        EXPECT_GE(rig.machine().deck().position(), 2000U) << loop;
        EXPECT_LT(rig.machine().deck().position(), 2010U + 540) << loop;
    }
}

TEST(Tapes, TheDeckObeysStopBlocksAndTheUser) {
    // A tone, "stop if 48K", a tone, "stop", a tone.
    const std::string tone = "\x12\xE8\x03\xE8\x03";
    const Path tape = temp_file("a.tzx", "ZXTape!\x1A\x01\x14" + tone + "\x2A\0\0\0\0"s + tone +
                                             "\x20\0\0"s + tone);
    for (const Model model : {Model::zx48k, Model::zx128k}) {
        Rig rig(free_firmware({model, mgt::Interface::none}));
        rig.run("tape insert " + tape.string() + "\ntape play\nframes 100");
        EXPECT_EQ(rig.machine().deck().block(), model == Model::zx48k ? 2U : 4U);
        rig.run("tape wind 1\ntape stop\nkey l o a d sym+p sym+p enter\nframes 100");
        EXPECT_EQ(rig.machine().deck().position(), 0U);
        EXPECT_THAT(error_of([&] { rig.run("tape wind 6"); }), HasSubstr("has 5 blocks"));
    }
}

TEST(Tapes, AStateSavedWhileLoadingCarriesOn) {
    Rig rig(free_firmware(zx48, {temp_tape("a.tap", "1 PRINT 6*7")}));
    rig.run("until-text \"test\"\nframes 100\nsave-state " + temp_path("s").string());
    Rig other(free_firmware(zx48, {temp_path("s")}));
    const std::string rest = "until-text \"42\"\nhash";
    EXPECT_EQ(other.run(rest), rig.run(rest));
}

TEST(Tapes, SaveAddsToATapOrTzxThatLoadsAgain) {
    const Bytes code = random_bytes(200, 1);
    for (const char* name : {"out.tap", "OUT.TZX"}) {
        session::Options options = free_firmware({Model::zx128k, mgt::Interface::plusd});
        options.tape_output = temp_path(name);
        for (const char* line :
             {"basic SAVE \"one\" CODE 40000,1", "basic SAVE \"two\" CODE 40000,200"}) {
            Rig rig(options);
            rig.basic("CLEAR 39999");
            rig.poke(40000, code);
            rig.run(line + "\nkey enter\nframes 600"s);
        }
        Rig rig(free_firmware(zx48));
        rig.run("tape insert " + temp_path(name).string() + "\nbasic LOAD \"two\" CODE 50000");
        EXPECT_EQ(rig.peek(50000, code.size()), code);
        EXPECT_THAT(rig.rows(), Contains(HasSubstr("one")));
    }
    const Bytes expected = tap_block(0xFF, code);
    EXPECT_TRUE(std::ranges::equal(ByteView(read_bytes(temp_path("out.tap"))).last(expected.size()),
                                   expected));
}

TEST(Tapes, SaveNeverAddsToAnotherKindOfFile) {
    session::Options options = free_firmware(zx48);
    options.tape_output = temp_file("precious.tap", "something else");
    EXPECT_THAT(error_of([&] { Rig rig(options); }),
                HasSubstr("precious.tap: will not be added to"));
}

TEST(Printer, TextLeavesOutEscapeSequencesAndGraphics) {
    session::Printer printer;
    const std::string stream = "\x1B@\x1B"
                               "A\x0C"
                               "a\r\n\x1BK\x02\0XYb\x07\r\r\x1B*\x05\x01\0Z\x1B"
                               "Dxy\0c\n"s;
    for (const u8 byte : bytes_of(stream))
        printer.print(byte);
    EXPECT_EQ(printer.text(), "a\nb\n\nc\n");
    EXPECT_EQ(text_of(printer.raw()), stream);
}

} // namespace
} // namespace acolyte::test
