// What the debugger makes of assemblers' files: banks, constants, source lines and their paths.
#include "acolyte/debug/listing.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string sld_header = "|SLD.data.version|1\n"
                               "a.asm|1||0|-1|-1|Z|pages.size:16384,pages.count:8,slots.count:4\n";

class AssemblerFiles : public testing::Test {
protected:
    void load(const std::string& name, const std::string& text) {
        symbols().load(temp_file(name, text));
    }
    debug::Symbols& symbols() { return rig.debugger().symbols(); }
    std::string location_of(std::string_view name) {
        return symbols().find(name).at(0).location.text();
    }
    /// Returns "LINE at ADDRESS" for each place at which a breakpoint on this line would be.
    std::vector<std::string> places_of(const std::string& file, int number) {
        std::vector<std::string> places;
        for (const auto& line : symbols().lines_from(temp_path(file).string(), number))
            places.push_back(fmt::format("{} at {}", line.number, line.location.address));
        return places;
    }

    Rig rig{free_firmware({spectrum::Model::zx128k, mgt::Interface::none})};
};

TEST_F(AssemblerFiles, AMapGivesBanksByAddressOrBySection) {
    load("a.map", "_high = $3C010 ; addr, public, , b_c, code_user, b.c:1\n"
                  "_named = $C010 ; addr, public, , b_c, BANK_04, b.c:1\n"
                  "_part = $C010 ; addr, public, , b_c, BANK_6_CODE, b.c:1\n"
                  "MINUS = $FFFFFFFFFFFFFFFE ; const, local, , crt, , crt.asm:1\n"
                  "__head = $8000 ; const, public, def, , ,\n"
                  "_zero = $C010 ; addr, local, , b_c, CODE_0, b.c:1\n"
                  "_fixed = $C010 ; addr, public, , b_c, code_compiler, b.c:1\n"
                  "_next = $28C010 ; addr, public, , b_c, BANK_20, b.c:1\n"
                  "BIG = $3C010 ; const, public, , b_c, BANK_3, b.c:1\n");
    EXPECT_EQ(location_of("_high"), "ram3:$C010");
    EXPECT_EQ(location_of("_named"), "ram4:$C010");
    EXPECT_EQ(location_of("_part"), "ram6:$C010");
    EXPECT_EQ(location_of("MINUS"), "$FFFE");
    EXPECT_EQ(symbols().for_operand(0x8000, rig.machine()), nullptr);
    EXPECT_EQ(location_of("_zero"), "ram0:$C010");
    for (const char* name : {"_fixed", "_next", "BIG"})
        EXPECT_EQ(location_of(name), "$C010") << name;
    rig.run("break _high+2\nbreak _high-$100");
    EXPECT_EQ(rig.debugger().breakpoints().all()[0].locations.at(0).text(), "ram3:$C012");
    EXPECT_EQ(rig.debugger().breakpoints().all()[1].locations.at(0).text(), "$BF10");
}

TEST_F(AssemblerFiles, AConstantNamesAnOperandButNeverLabelsCode) {
    load("a.sld", sld_header + "a.asm|2||0|-1|32768|L|,SIZE,,+equ\n"
                               "a.asm|3||0|-1|32771|L|,BUFFER,,+equ,+used\n"
                               "a.asm|4||0|-1|32772|L|,Big.field,,+struct_def\n"
                               "a.asm|5||0|2|32768|L|,main,\n"
                               "a.asm|6||0|3|49152|L|,far,\n");
    // The plain list of the same build knows less, and must not replace what the SLD has said.
    load("a.sym", "SIZE: EQU 0x8000\nBUFFER: EQU 0x8003\nmain: EQU 0x8000\nfar: EQU 0xC000\n");
    EXPECT_EQ(
        rig.run("poke $8000 $21 3 $80 $21 0 $80\ndisassemble main 2\nprint SIZE"),
        "8000  main:           LD HL,BUFFER\n8003                  LD HL,main\n32768 $8000\n");
    EXPECT_EQ(symbols().describe(0x8005, rig.machine()), "main+5");
    EXPECT_EQ(location_of("far"), "ram3:$C000");
}

TEST_F(AssemblerFiles, TheMapOfBanksStopsInTheRightBank) {
    REQUIRE_TEST_DATA();
    rig.run("load-state " + data_path("faults/banks.sna.gz").string() + "\nsymbols " +
            data_path("faults/banks.map").string());
    EXPECT_EQ(symbols().describe(0x8000, rig.machine()), "_main");
    rig.run("break _three\ncontinue 50");
    EXPECT_THAT(rig.notices.back(), HasSubstr("at ram3:$C000 _three"));
}

TEST_F(AssemblerFiles, ALineHasOnePlaceForEachTimeThatItIsAssembled) {
    load("a.sld", sld_header + "a.asm|9:1:15||0|2|32768|T|\n" // Two statements
                               "a.asm|9:15||0|2|32769|T|\n"
                               "a.asm|11||0|2|32770|T|\n" // A block that is repeated
                               "a.asm|12||0|2|32771|T|\n"
                               "a.asm|11||0|2|32772|T|\n"
                               "a.asm|12||0|2|32773|T|\n"
                               "a.asm|14|m.inc|2:1:9|2|32774|T|\n" // A macro of two lines
                               "a.asm|14|m.inc|2:9|2|32775|T|\n"
                               "a.asm|14|m.inc|3|2|32776|T|\n"
                               "a.asm|15:1:7||4|2|32777|T|\n" // A macro that is used twice
                               "a.asm|15:7||4|2|32778|T|\n"
                               "a.asm|17||0|2|32779|T|\n" // push af,bc
                               "a.asm|17||0|2|32780|T|\n");
    EXPECT_THAT(places_of("a.asm", 5), ElementsAre("9 at 32768"));
    EXPECT_THAT(places_of("a.asm", 11), ElementsAre("11 at 32770", "11 at 32772"));
    EXPECT_THAT(places_of("a.asm", 14), ElementsAre("14 at 32774"));
    EXPECT_THAT(places_of("m.inc", 1), ElementsAre("2 at 32774"));
    EXPECT_THAT(places_of("m.inc", 3), ElementsAre("3 at 32776"));
    EXPECT_THAT(places_of("a.asm", 4), ElementsAre("4 at 32777", "4 at 32778"));
    EXPECT_THAT(places_of("a.asm", 15), ElementsAre("15 at 32777"));
    EXPECT_THAT(places_of("a.asm", 17), ElementsAre("17 at 32779"));
    EXPECT_EQ(symbols().line_at(32769, rig.machine())->number, 9);
}

TEST_F(AssemblerFiles, SourcesAreFoundFromTheFolderInWhichTheAssemblerRan) {
    for (const char* folder : {"game/src", "game/build/debug", "elsewhere"})
        create_directories(temp_path(folder));
    temp_file("game/src/main.asm", " nop");
    load("game/build/debug/a.sld", sld_header + "src\\main.asm|1||0|2|32768|T|\n");
    EXPECT_THAT(places_of("game/src/main.asm", 1), ElementsAre("1 at 32768"));

    const Path working_folder = std::filesystem::current_path();
    current_path(temp_path("game"));
    load("elsewhere/a.sld", sld_header + "src/main.asm|1||0|2|40000|T|\n");
    current_path(working_folder);
    EXPECT_THAT(places_of("game/src/main.asm", 1), ElementsAre("1 at 40000"));
}

TEST_F(AssemblerFiles, AnEmptySldAndABrokenNumberAreExplained) {
    EXPECT_THAT(error_of([&] { load("a.sld", "|SLD.data.version|1\n"); }),
                HasSubstr("a.sld: has no symbols, because sjasmplus writes them only after a "
                          "DEVICE line"));
    EXPECT_THAT(error_of([&] { load("a.sym", "a1 EQU 1\n\nb1 EQU 0x80zz\n"); }),
                HasSubstr("a.sym:3: expected"));
}

} // namespace
} // namespace acolyte::test
