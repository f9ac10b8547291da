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
