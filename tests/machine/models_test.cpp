// What the larger models add: paging, the gate array, the AY and the joystick ports.
#include "support/bare_machine.hpp"

#include <gtest/gtest.h>

namespace acolyte::test {
namespace {

using spectrum::JoystickInterface;
using spectrum::Model;
namespace joystick = spectrum::joystick;

TEST(Paging, PutsEachBankAtC000AndContendsTheOddOnes) {
    BareMachine zx(Model::zx128k);
    for (u8 bank = 0; bank < 8; ++bank) {
        zx.out(0x7FFD, bank);
        zx.poke(0xC100, {static_cast<u8>(100 + bank)});
        zx.go_to(14361);
        EXPECT_EQ(zx.execute({0x00}, 0xC000), bank % 2 == 1 ? 10U : 4U);
    }
    EXPECT_EQ(zx.peek(0x4100), 105);
    EXPECT_EQ(zx.peek(0x8100), 102);
    zx.out(0x0001, 3); // Only A15 and A1 are decoded.
    EXPECT_EQ(zx.peek(0xC100), 103);
}

TEST(Paging, SwitchesRomAndLocksUntilReset) {
    Bytes roms(0x8000, 0);
    roms[0x4100] = 1;
    BareMachine zx({Model::zx128k, mgt::Interface::none, spectrum::Rom(roms), {}});
    zx.out(0x7FFD, 0x30);
    zx.out(0x7FFD, 0x00);
    zx.poke(0x0100, {9});
    EXPECT_EQ(zx.peek(0x0100), 1);
    zx.apply(machine::Reset{});
    EXPECT_EQ(zx.peek(0x0100), 0);
}

TEST(Paging, SwitchesScreensUnderTheBeam) {
    BareMachine zx(Model::zx128k);
    zx.out(0x7FFD, 7);
    zx.poke(0xD800, Bytes(768, 4 << 3));
    zx.go_to(14362 + 99 * 228 + 150);
    zx.out(0x7FFD, 8);
    zx.go_to(0);
    EXPECT_EQ(zx.pixel(0, 99), 0);
    EXPECT_EQ(zx.pixel(0, 100), 4);
}

TEST(Paging, A48KHasNone) {
    BareMachine zx(Model::zx48k);
    zx.poke(0xC000, {42});
    zx.out(0x7FFD, 1);
    EXPECT_EQ(zx.peek(0xC000), 42);
}

TEST(Paging, A128KLatchesWhatAReadOf7ffdFinds) {
    for (const Model model : {Model::zx128k, Model::plus2a}) {
        BareMachine zx(model);
        zx.poke(0x4000, {0x06});
        zx.go_to(14364 - 11 - 8);
        zx.in(0x00FF);
        zx.go_to(14364 - 11);
        zx.in(0x3FFD);
        EXPECT_EQ(zx.memory().paging().port_7ffd, model == Model::zx128k ? 0x06 : 0);
    }
}

/// Byte 0100 of each ROM holds the ROM's number. In each RAM bank it holds the bank's number plus
/// 100.
BareMachine marked_plus2a(mgt::Interface interface = mgt::Interface::none) {
    Bytes roms(0x10000);
    for (u8 rom = 0; rom < 4; ++rom)
        roms[rom * 0x4000 + 0x100] = rom;
    BareMachine zx({Model::plus2a, interface, spectrum::Rom(roms), spectrum::Rom(Bytes(0x2000))});
    for (u8 bank = 8; bank-- > 0;) {
        zx.out(0x7FFD, bank);
        zx.poke(0xC100, {static_cast<u8>(100 + bank)});
    }
    return zx;
}

TEST(GateArray, ChoosesAmongFourRomsAndLocksBothPorts) {
    BareMachine zx = marked_plus2a();
    for (u8 rom = 0; rom < 4; ++rom) {
        zx.out(0x7FFD, (rom & 1) << 4);
        zx.out(0x1FFD, (rom & 2) << 1);
        EXPECT_EQ(zx.peek(0x0100), rom);
    }
    zx.out(0x3FFD, 0); // A14 is decoded too.
    zx.out(0x7FFD, 0x30);
    zx.out(0x1FFD, 0);
    EXPECT_EQ(zx.peek(0x0100), 3);
}

TEST(GateArray, HasFourArrangementsOfAllRamThatNoBoardCovers) {
    u8 mode = 1;
    for (const std::array<int, 4> banks :
         {std::array{0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}}) {
        BareMachine zx = marked_plus2a(mgt::Interface::plusd);
        zx.out(0x1FFD, mode);
        zx.execute({0x00}, 0x0008);
        for (int quarter = 0; quarter < 4; ++quarter)
            EXPECT_EQ(zx.peek(quarter * 0x4000 + 0x100), 100 + banks[quarter]) << int{mode};
        mode += 2;
    }
}

TEST(GateArray, ContendsOnlyMemoryRequestsToBanks4To7) {
    BareMachine zx(Model::plus2a);
    const auto time_at = [&](u32 tstate, const Bytes& instruction, u16 address) {
        zx.go_to(tstate);
        return zx.execute(instruction, address);
    };
    u32 tstate = 14360;
    for (const u64 delay : {0, 1, 0, 7, 6, 5, 4, 3, 2, 1, 0, 7})
        EXPECT_EQ(time_at(tstate++, {0x00}, 0x6000), 4 + delay) << tstate - 1;
    for (u8 bank = 0; bank < 8; ++bank) {
        zx.out(0x7FFD, bank);
        EXPECT_EQ(time_at(14363, {0x00}, 0xC000), bank >= 4 ? 11U : 4U);
    }
    zx.set("i", 0x40);
    zx.set("bc", 0x40FE);
    EXPECT_EQ(time_at(14363, {0x03}, 0x8000), 6U);
    EXPECT_EQ(time_at(14363, {0xED, 0x78}, 0x8000), 12U);
}

TEST(GateArray, FloatsOnlyItsPrinterPortWhichKeepsTheLastContendedByte) {
    BareMachine zx(Model::plus2a);
    zx.poke(0x4000, {0x10, 0x20});
    zx.poke(0x5800, {0x30, 0x40});
    const auto read_at = [&](u32 tstate, u16 port) {
        zx.go_to(tstate - 11);
        return zx.in(port);
    };
    u32 tstate = 14367;
    for (const int expected : {0x11, 0x31, 0x21, 0x41, 0x41, 0x41})
        EXPECT_EQ(read_at(tstate++, 0x0FFD), expected);
    EXPECT_EQ(read_at(14367, 0x00FF), 0xFF);
    zx.go_to(1000);
    zx.execute({0x3A, 0x01, 0x40}); // LD A,(4001)
    EXPECT_EQ(zx.in(0x0001), 0x21);
    zx.out(0x7FFD, 0x20);
    EXPECT_EQ(read_at(14367, 0x0FFD), 0xFF);
}

TEST(Keyboards, DifferInWhatReadsBackAsTheTapeInput) {
    const auto reads_high = [](Model model, bool issue2) {
        BareMachine zx(model);
        zx.apply(machine::Settings{issue2});
        std::string bits;
        for (const u8 value : {0x00, 0x08, 0x10, 0x18}) {
            zx.out(0xFE, value);
            bits += bit(zx.in(0xFFFE), 6) ? '1' : '0';
        }
        return bits;
    };
    EXPECT_EQ(reads_high(Model::zx48k, false), "0011");
    EXPECT_EQ(reads_high(Model::zx48k, true), "0111");
    EXPECT_EQ(reads_high(Model::zx128k, true), "0011");
    EXPECT_EQ(reads_high(Model::plus2a, false), "0000");
}

TEST(AyRegisters, ReadBackWithoutTheirMissingBits) {
    BareMachine zx(Model::zx128k);
    u8 index = 0;
    for (const int kept :
         {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF, 0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F}) {
        zx.out(0xFFFD, index++);
        zx.out(0xBFFD, 0xFF);
        EXPECT_EQ(zx.in(0xFFFD), kept) << index - 1;
    }
    EXPECT_EQ(zx.in(0xBFFD), 0xFF);
    zx.apply(machine::Reset{});
    EXPECT_EQ(zx.in(0xFFFD), 0);

    BareMachine plus2a(Model::plus2a);
    plus2a.out(0xBFFD, 42);
    EXPECT_EQ(plus2a.in(0xBFFD), 42);
    BareMachine zx48(Model::zx48k);
    zx48.out(0xBFFD, 42);
    EXPECT_EQ(zx48.in(0xFFFD), 0xFF);
}

/// Returns port 1F, and then the half-rows 6-0 and 1-5 with a bit set for each key that is down.
std::array<int, 3> joystick_ports(BareMachine zx, JoystickInterface interface) {
    zx.apply(machine::Settings{false, interface});
    zx.apply(machine::SetJoystick{0, joystick::left | joystick::fire});
    zx.apply(machine::SetJoystick{1, joystick::right | joystick::up});
    return {zx.in(0x1F), ~zx.in(0xEFFE) & 0x1F, ~zx.in(0xF7FE) & 0x1F};
}

TEST(Joysticks, AnswerWhereTheirInterfaceDoes) {
    using Ports = std::array<int, 3>;
    const BareMachine zx48(Model::zx48k);
    EXPECT_EQ(joystick_ports(zx48, JoystickInterface::none), (Ports{0xFF, 0, 0}));
    EXPECT_EQ(joystick_ports(zx48, JoystickInterface::kempston), (Ports{0x12, 0, 0}));
    EXPECT_EQ(joystick_ports(zx48, JoystickInterface::sinclair), (Ports{0xFF, 0x11, 0x0A}));
    EXPECT_EQ(joystick_ports(BareMachine(Model::plus2), JoystickInterface::none),
              (Ports{0xFF, 0x11, 0x0A}));
    EXPECT_EQ(joystick_ports(BareMachine(Model::zx48k, mgt::Interface::disciple),
                             JoystickInterface::none),
              (Ports{0xF2, 0x11, 0x0A}));
}

TEST(Joysticks, ACursorJoystickPressesOnlyTheArrowKeysAnd0) {
    // Its keys are 5 for left, 6 for down, 7 for up, 8 for right and 0 for fire.
    BareMachine zx(Model::zx48k, mgt::Interface::disciple);
    zx.apply(machine::Settings{false, JoystickInterface::cursor});
    for (const auto& [closed, row_6_to_0, row_1_to_5] : {std::array{+joystick::left, 0, 0x10},
                                                         {joystick::down, 0x10, 0},
                                                         {joystick::up, 0x08, 0},
                                                         {joystick::right, 0x04, 0},
                                                         {joystick::fire, 0x01, 0}}) {
        zx.apply(machine::SetJoystick{0, static_cast<u8>(closed)});
        EXPECT_EQ(~zx.in(0xEFFE) & 0x1F, row_6_to_0);
        EXPECT_EQ(~zx.in(0xF7FE) & 0x1F, row_1_to_5);
        EXPECT_EQ(zx.in(0x1F) & joystick::all, 0);
    }
}

} // namespace
} // namespace acolyte::test
