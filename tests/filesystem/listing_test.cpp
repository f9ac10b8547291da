// Listings that come back byte for byte, and the spellings that BASIC text may use.
#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/export_file.hpp"
#include "media/transfer/basic_text.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>
#include <random>

namespace acolyte::test {
namespace {

using namespace filesystem;
using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

std::string stored_line(u16 number, const std::string& body) {
    Bytes line{high(number), low(number)};
    append_word(line, body.size() + 1);
    return std::string(text_of(line)) + body + '\r';
}

std::string value(u8 integer) {
    return "\x0E\0\0"s + static_cast<char>(integer) + "\0\0"s;
}

std::string encoded(std::string_view text) {
    return std::string(text_of(encode_program(text)));
}

void expect_listing(const std::string& program, std::string_view text) {
    EXPECT_EQ(list_exactly(bytes_of(program), program.size()), text);
    EXPECT_EQ(printable(encoded(text)), printable(program));
}

/// Returns lines made of the fragments that are most easily misread, and perhaps spoils a byte.
Bytes awkward_program(std::mt19937& random) {
    static const auto fragments = split(
        "  | |\"|\\|{|}|:|,|(|)|;|.|0|1|12|e|E5|e-|x|0x|d|p|sd|a|to|go|ink|rem|play|val|$|<|>|"
        "=|#|*|'|\x10|\x16|\x0D|\x0E|\x60|\x80|\xA3|\xA4|\xA5|\xA8|\xB0|\xC4|\xC9|\xCB|\xCC|"
        "\xCE|\xD3|\xEA|\xEF|\xF5",
        '|');
    Bytes program;
    for (auto lines = random() % 4; lines > 0; --lines) {
        std::string body;
        for (auto count = random() % 14; count > 0; --count) {
            const auto kind = random() % 12;
            body += kind == 0   ? value(random() % 2)
                    : kind == 1 ? '\x0E' + std::string(text_of(random_bytes(5, random())))
                    : kind == 2 ? std::string(1, static_cast<char>(random()))
                                : std::string(fragments[random() % fragments.size()]);
        }
        append(program, bytes_of(stored_line(random() % 0x4100, body)));
    }
    if (!program.empty() && random() % 3 == 0)
        program[random() % program.size()] = random();
    return program;
}

TEST(Listing, AnyBytesComeBack) {
    for (unsigned seed = 0; seed < 5000; ++seed) {
        std::mt19937 random(seed);
        Bytes contents = seed % 10 == 0 ? random_bytes(seed / 20, seed) : awkward_program(random);
        const std::size_t length = contents.size();
        append(contents, random_bytes(seed % 7 == 0 ? seed % 60 : 0, seed));
        const std::string text = list_exactly(contents, length);
        const ParsedListing parsed = parse_listing(decode_text(bytes_of(text)));
        ASSERT_EQ(parsed.contents, contents) << "seed " << seed << '\n' << text;
        ASSERT_EQ(parsed.program_length, length) << "seed " << seed;
    }
}

TEST(Listing, AnOrdinaryProgramIsPlain) {
    constexpr std::string_view text = R"(0 REM  £5 © ▛ to be
10 DEF FN f(x,a$)=x↑2+LEN a$: LET play=.5: LET total=1e-3*RND
20 IF INKEY$<>"" AND total<=PI THEN PRINT AT 1,2;"/\";BIN 0101 1010: GO TO 10
30 LOAD d1"a"CODE : OPEN #4;d2"b" OUT : PLAY "abc": SPECTRUM
)";
    expect_listing(encoded(text), text);
    EXPECT_THAT(parse_listing(text).remarks, ElementsAre());
}

TEST(Listing, EscapesOnlyWhatWouldBeMisread) {
    const auto expect_line = [](const std::string& body, const std::string& text) {
        expect_listing(stored_line(1, body), "1 " + text + "\n");
    };
    expect_line("\xF1ink1=inky", R"(LET \{ink1}=inky)");
    expect_line("\xF5player 1", "PRINT player 1");
    expect_line("\xEFp 1" + value(1), "LOAD p 1");
    expect_line("\xCE(1" + value(1) + ",x)", R"(DEF FN (1,x\{=}))");
    expect_line("\xF5 x; y ", R"(PRINT \{32}x; y\{32})");
    expect_line("\xF5x<>y\xC9z", R"(PRINT x\{60}>y<>z)");
    expect_line("\xEC"s + "1" + value(9), R"(GO TO 1\{=9})");
    expect_line("\xEC"s + "1 " + value(1), R"(GO TO 1 \{=1})");
    expect_line("\xEC"s + "1", R"(GO TO 1\{=})");
    expect_line("\xEC"s + "1\x0E\0\xFF\xFF\xFF\0"s, R"(GO TO 1\{=$00FFFFFF00})");
    expect_line("\xEA\\a\\z\\", R"(REM \{92}a\z\{92})");
    expect_line("\xA4\"\xA4\"", R"(PLAY "\{164}")");
}

TEST(Listing, DirectivesCarryWhatLinesCannot) {
    expect_listing(stored_line(2, "\xE2") + stored_line(2, "\xFB") + "\xF3\xC9",
                   "2 STOP\n2 CLS\n#! bytes F3 C9\n#! any-order\n");
    expect_listing("\0\1\xFF\xFF\xE2\r\0\2\1\0\xFB"s,
                   "#! length 65535\n1 STOP\n#! no-enter\n2 CLS\n");
    // The manual of zmakebas gives these bytes for the Spectrum's .5.
    expect_listing(stored_line(1, "\xF5.5\x0E\x7F\x7F\xFF\xFF\xFF"),
                   "1 PRINT .5\n#! rom-rounding\n");
    expect_listing(stored_line(1, "\xF5.5\x0E\x80\0\0\0\0"s), "1 PRINT .5\n");
}

TEST(Listing, AFileKeepsItsVariables) {
    const std::string contents = stored_line(1, "\xF5x") + "\x78\0\0\7\0\0"s;
    File file;
    file.type = FileType::basic;
    file.header.program_length = 7;
    EXPECT_EQ(text_of(media::export_file(file, bytes_of(contents), media::Form::text)),
              "1 PRINT x\n");
    const Bytes text = media::export_whole_file(file, bytes_of(contents), media::Form::text);
    EXPECT_EQ(text_of(text), "1 PRINT x\n#! variables 78 00 00 07 00 00\n");
    std::vector<std::string> remarks;
    const NewFile again = media::basic_file_from_text("a", text, remarks);
    EXPECT_EQ(text_of(again.contents), contents);
    EXPECT_EQ(again.header.program_length, 7);
    EXPECT_EQ(again.header.length, 13);
}

TEST(Listing, TheFaultTapesComeBack) {
    REQUIRE_TEST_DATA();
    // A tape of one program has 24 bytes before it and one after.
    const auto program_on = [](const char* name) {
        const Bytes tape = read_data(name);
        return std::string(text_of(tape).substr(24, tape.size() - 25));
    };
    expect_listing(program_on("faults/name-like-keyword.tap"),
                   "10 LET \\{ink1}=2: PRINT \\{ink1}\n");
    expect_listing(program_on("faults/bin-with-space.tap"), "10 PRINT BIN 0101 1010\n");
}

TEST(BasicText, TakesTheSpellingsOfZmakebas) {
    EXPECT_EQ(encoded(R"(1 print "\a\U\*\@\\`\  \':\:.\::\{0x41}")"),
              stored_line(1, "\xF5\"\x90\xA4\x7F@\\\x60\x80\x87\x8E\x8F\x41\""));
    EXPECT_EQ(encoded("# A comment\n1 randomise bin 0x1F: \\\n  data x,\\\n2"),
              stored_line(1, "\xF9\xC4"s + "0x1F" + value(31) + ":\xE4x,2" + value(2)));
}

TEST(BasicText, KeepsBackslashesThatAreNoEscapes) {
    EXPECT_EQ(encoded("1 REM x\\\n2 REM \\\\{0}"),
              stored_line(1, "\xEAx\\") + stored_line(2, "\xEA\\\0"s));
    const ParsedListing drawing = parse_listing("1 REM \\  /\n2 REM  \\/");
    EXPECT_EQ(text_of(drawing.contents), stored_line(1, "\xEA\\  /") + stored_line(2, "\xEA \\/"));
    EXPECT_THAT(drawing.remarks, ElementsAre(HasSubstr("line 2: a backslash starts no escape")));
}

TEST(BasicText, MayBeWindows1252) {
    std::vector<std::string> remarks;
    const Bytes text(std::initializer_list<u8>{'1', 'r', 'e', 'm', 0xA3, 0xA9, 0x92, '\r', '\n'});
    EXPECT_EQ(text_of(media::basic_file_from_text("a", text, remarks).contents),
              stored_line(1, "\xEA\x60\x7F'"));
}

TEST(BasicText, AnEmptyTextIsRemarkedOn) {
    EXPECT_THAT(parse_listing("# 10 CLS\n").remarks, ElementsAre(HasSubstr("no BASIC lines")));
}

TEST(BasicText, BadDirectivesAndValuesNameTheirLine) {
    const auto problem = [](std::string_view text) { return error_of([&] { encoded(text); }); };
    EXPECT_EQ(problem("1 CLS\n#! byte 00"), "line 2: there is no directive \"byte\"");
    EXPECT_THAT(problem("#! variables 61 0"), HasSubstr("line 1: expected bytes"));
    EXPECT_THAT(problem("#! length 65536\n1 CLS"), HasSubstr("line 1: expected a length"));
    EXPECT_THAT(problem("1 CLS\n#! no-enter"), HasSubstr("needs a BASIC line"));
    EXPECT_THAT(problem(R"(1 RUN 1\{=$00})"), HasSubstr("line 1: a hidden value is malformed"));
}

} // namespace
} // namespace acolyte::test
