// The logic behind the debugger's panels: what their boxes take, and what they say. None of these
// tests needs a display.
#include "acolyte/desktop/layout.hpp"
#include "debug/engine/banked_memory.hpp"
#include "desktop/debugger/ay_panel.hpp"
#include "desktop/debugger/breakpoint_lookup.hpp"
#include "desktop/debugger/typed_values.hpp"
#include "desktop/debugger/variables_panel.hpp"
#include "desktop/debugger/watch_panel.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using debug::Location;
using testing::ElementsAre;
using testing::HasSubstr;

class DebuggerPanels : public testing::Test {
protected:
    std::string address(std::string_view typed) {
        return desktop::parse_address(typed, rig.debugger()).text();
    }

    Rig rig{free_firmware({spectrum::Model::plus2a, mgt::Interface::disciple})};
};

TEST_F(DebuggerPanels, AnAddressIsBareHexOrWhatACommandWouldTake) {
    rig.run("set bc $1234\nsymbols " +
            temp_file("a.sym", "add EQU 9000H\ndead EQU 9001H").string());
    const std::vector<std::pair<const char*, const char*>> cases{
        {"C350", "$C350"},         {" c350 ", "$C350"},
        {"8000", "$8000"},         {"38", "$0038"},
        {"40000", "$9C40"},        {"$5C00", "$5C00"},
        {"5C00 + 10", "$5C0A"},    {"bc", "$1234"},
        {"00BC", "$00BC"},         {"bc + 1", "$1235"},
        {"add", "$9000"},          {"DEAD", "$DEAD"},
        {"ramtop", "$5CB2"},       {"RAM3:C000", "ram3:$C000"},
        {"rom1: 8", "rom1:$0008"}, {"shadow:bc + 2", "shadow:$1236"}};
    for (const auto& [typed, meant] : cases)
        EXPECT_EQ(address(typed), meant) << typed;
    EXPECT_THAT(error_of([&] { address("C3500"); }), HasSubstr("C3500"));
    EXPECT_THAT(error_of([&] { address("65536"); }), HasSubstr("from 0 to 65535"));
    EXPECT_THAT(error_of([&] { address("ram9:0"); }), HasSubstr("no bank is called"));
}

TEST(TypedValues, RegistersBreakpointsAndSearchesTakeBareHex) {
    EXPECT_EQ(desktop::register_expression("de"), "$de");
    EXPECT_EQ(desktop::register_expression("de + 1"), "\"de + 1\"");
    EXPECT_EQ(desktop::with_hex_prefix("ram3:C000 if a == 1000"), "ram3:$C000 if a == 1000");
    EXPECT_EQ(desktop::with_hex_prefix("code HGFLE"), "code HGFLE");
    EXPECT_THAT(desktop::parse_hex_pattern(" 3e07  ?? 9 ?"),
                ElementsAre(0x3E, 7, std::nullopt, 9, std::nullopt));
    for (const char* wrong : {"hello", "123"})
        EXPECT_THAT(error_of([&] { desktop::parse_hex_pattern(wrong); }),
                    HasSubstr("not bytes in hex"));
}

TEST_F(DebuggerPanels, EveryBankCanBeViewedWhateverIsPagedIn) {
    const auto check_every_bank = [&] {
        for (const Location& bank : debug::banks_of(rig.machine())) {
            const machine::Machine view = debug::with_bank_paged_in(bank, rig.machine());
            for (const std::size_t offset : {0x0123, 0x2345}) {
                const Location byte = debug::offset_by(bank, offset);
                EXPECT_EQ(debug::location_of(byte.address, view), byte) << byte.text();
                EXPECT_EQ(debug::peek_code(byte.address, view), debug::peek_at(byte, rig.machine()))
                    << byte.text();
            }
        }
    };
    EXPECT_EQ(debug::banks_of(rig.machine()).size(), 8U + 4 + 1);
    rig.run("basic CLEAR 39999\npoke ram3:$C123 3");
    check_every_bank();
    rig.run("break page-in\ncontinue\ndelete");
    ASSERT_TRUE(rig.machine().shadow());
    check_every_bank();
}

TEST_F(DebuggerPanels, ABreakpointIsMarkedOnlyInItsOwnBank) {
    using Kind = debug::Breakpoint::Kind;
    rig.run("break ram3:$C000\nwatch access ram5:$C000 2");
    const auto is_marked = [&](Kind kind, const Location& location) {
        return desktop::breakpoint_on(rig.debugger().breakpoints(), kind, location.address,
                                      debug::with_bank_paged_in(location, rig.machine())) !=
               nullptr;
    };
    EXPECT_TRUE(is_marked(Kind::address, {0xC000, Location::Space::ram, 3}));
    EXPECT_FALSE(is_marked(Kind::address, {0xC000}));
    EXPECT_TRUE(is_marked(Kind::read, {0x4001}));
    EXPECT_FALSE(is_marked(Kind::write, {0x4002}));
    EXPECT_FALSE(is_marked(Kind::address, {0x4000}));
}

TEST_F(DebuggerPanels, WatchesAreEvaluatedAndRemembered) {
    rig.run("set hl $8000\npoke $8000 7\npoke ram3:$FFFE $34 $12");
    EXPECT_EQ(desktop::watched_value("[hl] * 40", rig.debugger()), "$0118 280");
    EXPECT_EQ(desktop::watched_value("ram3:FFFE", rig.debugger()), "$34 52, word $1234 4660");
    EXPECT_EQ(desktop::watched_value("ram3:FFFF", rig.debugger()), "$12 18");

    const desktop::Layout layout{.watches = {"[hl]", "hl' == 0"}};
    desktop::write_layout(temp_path("a.toml"), layout);
    EXPECT_EQ(desktop::read_layout(temp_path("a.toml")), layout);
}

TEST_F(DebuggerPanels, SystemVariablesHaveTheSizesOfTheManual) {
    // In Sinclair's manual they fill 23552 to 23733.
    std::size_t next = 23552;
    for (const debug::SystemVariable& variable : debug::system_variables()) {
        if (variable.address < 23552)
            continue;
        EXPECT_EQ(variable.address, next) << variable.name;
        next += variable.size;
    }
    EXPECT_EQ(next, 23734U);
    rig.run("poke FRAMES 1 2 3");
    const auto frames =
        std::ranges::find(debug::system_variables(), "FRAMES", &debug::SystemVariable::name);
    EXPECT_EQ(desktop::describe_value(*frames, rig.machine()), "030201 197121");
}

TEST(AyPanel, GivesThePitchesOfTheDataSheet) {
    // A tone is the chip's clock divided by 16 times its period, and an envelope by 256 times.
    constexpr u32 z80_hz = 3'546'900;
    spectrum::Ay ay;
    ay.registers = {252, 0, 0xFF, 0x0F, 0, 0, 0, 0b101'100, 15, 16, 0, 0xE8, 0x03, 14};
    EXPECT_EQ(desktop::describe_ay_channel(ay, 0, z80_hz), "tone 252, 439.8 Hz, A4; volume 15");
    EXPECT_EQ(desktop::describe_ay_channel(ay, 1, z80_hz),
              "tone 4095, 27.1 Hz, A0; noise; envelope");
    EXPECT_EQ(desktop::describe_ay_channel(ay, 2, z80_hz), "no tone; volume 0");
    EXPECT_EQ(desktop::describe_ay_envelope(ay, z80_hz),
              "period 1000, 6.93 Hz, rises and falls in turn");
    ay.registers[spectrum::Ay::envelope_shape] = 4;
    EXPECT_THAT(desktop::describe_ay_envelope(ay, z80_hz), HasSubstr("rises, then drops"));
}

} // namespace
} // namespace acolyte::test
