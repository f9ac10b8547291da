// Compares the syntax check and the rounding of numbers with Sinclair's ROM.
#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <random>

namespace acolyte::test {
namespace {

using filesystem::parse_listing;
using testing::ElementsAre;

/// Gives lines to the syntax check of the 48K ROM, without the time that typing them takes.
class RomEditor {
public:
    RomEditor() { rig_.basic("CLS"); }

    /// Returns the line with its hidden values and its ENTER, or nothing if the ROM rejects it.
    std::optional<Bytes> check(std::string_view text) {
        // This stub calls LINE-SCAN, to whose return address an error also goes, and then waits.
        rig_.poke(0x8000, {0xF3, 0xCD, 0x17, 0x1B, 0x18, 0xFE});
        Bytes line = filesystem::tokenise_line(text);
        append(line, std::array<u8, 2>{0x0D, 0x80});
        const u16 start = rig_.machine().peek_word(e_line);
        const u16 end = start + line.size();
        rig_.poke(start, line);
        rig_.poke(worksp, {low(end), high(end), low(end), high(end), low(end), high(end)});
        rig_.poke(err_sp, {0xFE, 0x8F});
        rig_.run("set sp $9000\nset iy 23610\nset pc $8000");
        for (int frame = 0; frame < 100 && rig_.machine().registers().pc != 0x8004; ++frame)
            rig_.run("frames 1");
        EXPECT_EQ(rig_.machine().registers().pc, 0x8004) << text;
        if (rig_.machine().peek(err_nr) != 0xFF)
            return std::nullopt;
        return rig_.peek(start, rig_.machine().peek_word(worksp) - 1 - start);
    }

private:
    static constexpr u16 err_nr = 23610;
    static constexpr u16 err_sp = 23613;
    static constexpr u16 e_line = 23641;
    static constexpr u16 worksp = 23649; ///< STKBOT and STKEND follow it.

    Rig rig_{original_firmware({spectrum::Model::zx48k, mgt::Interface::none})};
};

constexpr std::string_view sound_statements = R"(LET a$ ( 1 , 2 TO ) = b$ ( TO 3 ) + "x" ( 1 )
LET total = - a ( 1 , 2 ) ^ 2 * NOT b$ < "c" OR PI
IF a$ = INKEY$ # 1 AND RND THEN GO TO 1 : STOP
FOR i = CODE a$ TO LEN STR$ 1 STEP USR "a" : NEXT i
PRINT # 2 ; AT 1 , 2 ; INK 3 , TAB 4 ' SCREEN$ ( 1 , 2 ) ( 1 ) ; ( a$ AND 1 ) ( )
INPUT "n" ; ( a ; b$ ) , LINE a$ ; AT 0 , 0 ; b ( 1 )
DEF FN f$ ( x , y$ ) = CHR$ FN g ( ) + VAL$ FN h$ ( 1 , y$ )
DIM a$ ( 1 , 2 ) : READ a , b$ ( 1 ) : DATA 1 , "a""b" : RESTORE
PLOT OVER 1 ; 2 , 3 : DRAW 1 , 2 , 3 : CIRCLE INK 1 , 2 , 3 , 4
POKE PEEK 1 , ATTR ( 1 , 2 ) : BEEP .5 , + 1 : LIST # 2 ; 1 : RUN : CLEAR 1
BORDER POINT ( 1 , 2 ) <> SIN VAL a$ : RANDOMIZE : RETURN : REM x)";

TEST(BasicSyntax, AgreesWithTheRomOnStatementsWithOneMistake) {
    REQUIRE_TEST_DATA();
    RomEditor rom;
    const auto statements = split(sound_statements, '\n');
    std::mt19937 random(1);
    int rejected = 0;
    constexpr std::size_t trials = 1500;
    for (std::size_t trial = 0; trial < trials; ++trial) {
        auto words = split(statements[trial % statements.size()], ' ');
        if (trial >= statements.size()) {
            const auto others = split(statements[random() % statements.size()], ' ');
            auto place = words.begin() + static_cast<int>(random() % words.size());
            if (random() % 3 != 0)
                place = words.erase(place);
            if (random() % 3 != 0)
                words.insert(place, others[random() % others.size()]);
        }
        // The words are joined as in a listing, where only a keyword needs spaces.
        std::string text;
        for (const std::string_view word : words)
            text += word[0] >= 'A' && word[0] <= 'Z' ? fmt::format(" {} ", word) : word;
        const bool accepted = rom.check("1 " + text).has_value();
        rejected += accepted ? 0 : 1;
        EXPECT_EQ(parse_listing("1 " + text).remarks.empty(), accepted) << text;
    }
    EXPECT_GT(rejected, trials / 2);
    EXPECT_LT(rejected, trials - trials / 10);
}

TEST(BasicSyntax, RomRoundingGivesTheRomsValues) {
    REQUIRE_TEST_DATA();
    RomEditor rom;
    std::mt19937 random(1);
    const auto digits = [&](unsigned most) {
        std::string text;
        for (auto count = 1 + random() % most; count > 0; --count)
            text += static_cast<char>('0' + random() % 10);
        return text;
    };
    for (int trial = 0; trial < 300; ++trial) {
        std::string text = "PRINT " + digits(trial % 5 == 0 ? 12 : 2);
        if (random() % 4 != 0)
            text += "." + digits(trial % 7 == 0 ? 11 : 3);
        if (random() % 3 == 0)
            text += fmt::format("e{}", static_cast<int>(random() % 40) - 20);
        const Bytes ours = filesystem::encode_program("#! rom-rounding\n1 " + text);
        EXPECT_EQ(Bytes(ours.begin() + 4, ours.end()), rom.check(text)) << text;
    }
}

TEST(BasicSyntax, NamesTheLineAndTheFault) {
    EXPECT_THAT(
        parse_listing("\n10 RAND 1\n20 LET a=\"x\"\n30 PRINT \"a\n40 SAVE \"a\" CODE 1").remarks,
        ElementsAre(
            "line 2: Sinclair BASIC would reject line 10: expected a command, but found \"RAND\"",
            "line 3: Sinclair BASIC would reject line 20: expected a number, but found a string",
            "line 4: Sinclair BASIC would reject line 30: a string has no closing quote",
            "line 5: Sinclair BASIC would reject line 40: expected \",\", but found the end of the "
            "line"));
}

TEST(BasicSyntax, LeavesDosAnd128KStatementsAndPokedLinesAlone) {
    EXPECT_THAT(parse_listing(R"(1 CAT #3;1"a*"!: LOAD d*;a$S: LOAD p5: SAVE d1"a"X,1: ERASE D1"a"
2 LOAD @1,2,3,4: POKE @6,1: CLS #: CLEAR #: CLOSE #*: FORMAT d1 TO 2: SAVE SCREEN$ 2
3 OPEN #4;d1"a" IN : MOVE d1"a" TO #2: LOAD *"m";1;"a": SAVE !"a" CODE 1,2: CAT !
4 PLAY a$,"c": COPY "a:" TO "b:": SPECTRUM
5 RANDOMIZE USR 4000\{=}H\{=23760}
6 STOP \{13}\{243}\{201}
16383 ©1987)")
                    .remarks,
                ElementsAre());
}

} // namespace
} // namespace acolyte::test
