#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "support/files.hpp"
#include "support/test_data.hpp"
#include "support/transcript.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::HasSubstr;

TEST(Directory, WritesFilesByteForByteAsGPlusDosDid) {
    REQUIRE_TEST_DATA();
    const Volume original = transcript_disk("basic", mgt::Interface::plusd);
    const Bytes program = encode_program("10 PRINT \"HELLO FROM DISK\"\n20 LET a=7");
    Bytes counting(1500);
    std::iota(counting.begin(), counting.end(), 0);

    Volume ours = read_volume(system_disk(mgt::Interface::plusd));
    add_file(ours, NewFile::basic("prog", program, 10));
    add_file(ours, NewFile::basic("renamed", program));
    add_file(ours, NewFile::code("bytes", counting, 40000));
    for (const Entry& entry : read_directory(ours)) {
        EXPECT_EQ(entry, read_directory(original).at(entry.number - 1)) << entry.name;
        EXPECT_EQ(read_chain(ours, entry), read_chain(original, entry)) << entry.name;
    }
}

TEST(Directory, RefusesWhatDoesNotFitAndChangesNothing) {
    Volume volume;
    for (int i = 0; i < 12; ++i)
        add_file(volume, NewFile::code("big" + std::to_string(i), Bytes(128 * 510 - 9), 0));
    const Volume before = volume;
    const auto problem = [&](const char* name, std::size_t size) {
        return error_of([&] { add_file(volume, NewFile::code(name, Bytes(size), 0)); });
    };
    EXPECT_EQ(problem("more", 24 * 510 - 8), "the disk is full");
    EXPECT_THAT(problem("BIG3", 1), HasSubstr("already"));
    EXPECT_THAT(problem("elevenchars", 1), HasSubstr("1 to 10"));
    EXPECT_TRUE(volume == before);
    EXPECT_EQ(problem("more", 24 * 510 - 9), "no error");

    volume = {};
    for (int i = 0; i < 80; ++i)
        add_file(volume, NewFile::code(std::to_string(i), {}, 0));
    EXPECT_EQ(problem("more", 1), "the directory is full");
}

TEST(Directory, ALoopingChainEnds) {
    Volume volume;
    add_file(volume, NewFile::code("loop", Bytes(1200), 0));
    volume.sector({4, 2})[511] = 1;
    const Entry entry = read_directory(volume).at(0);
    EXPECT_EQ(follow_chain(volume, entry).size(), 2U);
    EXPECT_THAT(error_of([&] { read_chain(volume, entry); }), HasSubstr("broken"));
}

TEST(Directory, MasksMatchAsInTheDos) {
    EXPECT_TRUE(name_matches("auto*", "AUTOload"));
    EXPECT_TRUE(name_matches("t?p*x", "top"));
    EXPECT_FALSE(name_matches("auto", "autoload"));
    EXPECT_FALSE(name_matches("SYS*", "+SYS 2a"));
}

TEST(Basic, KeywordsAreWholeWordsOutsideStringsAndRems) {
    const auto tokens = [](std::string_view line) {
        return std::string(text_of(tokenise_line(line)));
    };
    EXPECT_EQ(tokens("goto 10 : go to"), "\xEC"
                                         "10 :\xEC");
    EXPECT_EQ(tokens("LET total=score<=INT x"), "\xF1total=score\xC7\xBAx");
    EXPECT_EQ(tokens("PRINT \"TO \"\"AT\";VAL$ a$: REM  to be"), "\xF5\"TO \"\"AT\";\xAE"
                                                                 "a$:\xEA to be");
    EXPECT_EQ(tokens("CLOSE #*4:open#4"), "\xD4*4:\xD3"
                                          "4");
}

TEST(Basic, ProgramsAreWhatTheRomAndTheDosStore) {
    REQUIRE_TEST_DATA();
    constexpr std::string_view program = R"(10 PRINT 0;65535;65536;1.25;3e5;BIN 101;a1;"1"
20 DEF FN g()=1: REM 12
30 LOAD d1"a" CODE 1,d1: IF d1 THEN SAVE D2;"b": LOAD p12
40 OPEN #4;d1"t" OUT : ERASE d1"x" TO "y": FORMAT sd1: CAT 1
50 SAVE d1"x" TO d2: PRINT d1;d2)";
    Rig rig(original_firmware({spectrum::Model::zx48k, mgt::Interface::disciple},
                              {system_disk(mgt::Interface::disciple)}));
    for (const std::string_view line : split(program, '\n'))
        rig.basic(line);
    const u16 start = rig.machine().peek_word(23635);
    EXPECT_EQ(printable(text_of(encode_program(program))),
              printable(text_of(rig.peek(start, rig.machine().peek_word(23627) - start))));
}

TEST(Basic, DefFnHasRoomForItsArguments) {
    const Bytes program = encode_program("1 DEF FN f(x,a$)=x*LEN a$: PRINT FN f(7,\"sixsix\")");
    Rig rig(free_firmware({spectrum::Model::zx48k, mgt::Interface::plusd},
                          {temp_disk("a.mgt", {NewFile::basic("auto", program, 1)})}));
    EXPECT_NO_THROW(rig.run("until-text \"42\" 500"));
}

TEST(Basic, MistakesNameTheirLine) {
    EXPECT_EQ(error_of([] { encode_program("20 STOP\n\n10 STOP"); }),
              "line 3: expected a line number from 21 to 9999");
    EXPECT_EQ(error_of([] { encode_program("1 PRINT \"é\""); }),
              "line 1: the Spectrum has no character \"é\"");
    EXPECT_THAT(error_of([] { encode_program("1 PRINT 1e50"); }), HasSubstr("out of range"));
}

} // namespace
} // namespace acolyte::test
