// "Who last wrote this?", and the search of memory.
#include "acolyte/core/text.hpp"
#include "debug/engine/past_accesses.hpp"
#include "debug/engine/write_search.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::NewFile;
using mgt::Interface;
using spectrum::Model;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> who_wrote(Rig& rig, const std::string& address) {
    const std::string answer = rig.run("who-wrote " + address);
    const auto lines = split(trim(answer), '\n');
    return {lines.begin(), lines.end()};
}

class WhoWrote : public testing::Test {
protected:
    WhoWrote() { rig.debugger().attach(); }

    /// Runs code at 8000 with interrupts off, and then lets several of the history's copies pass.
    void run_code(const std::string& source) {
        rig.poke(0x8000, assemble("org 8000h\n" + source + "\njr $"));
        rig.run("set iff1 0\nset sp $BF00\nset pc $8000\nframes 120");
    }

    Rig rig{free_firmware({Model::zx128k, Interface::none})};
};

TEST_F(WhoWrote, FindsTheLastWriteEvenOfTheSameValueAndGoesBackToIt) {
    run_code("ld a,7\nld (9000h),a\nld (9000h),a\nld (9001h),a");
    // LD A,n takes 7 T-states, and LD (nn),A takes 13.
    EXPECT_THAT(
        who_wrote(rig, "$9000"),
        ElementsAre(
            HasSubstr("ram2:$9000 ($07) was written by LD ($9000),A at ram2:$8005, at T-state 20 "),
            HasSubstr("the value was made by LD A,$07 at ram2:$8000, at T-state 0 ")));
    rig.run("back-to-write $9000\nexpect pc == $8005 && t == 20\nback-to-write $9000\nexpect pc == "
            "$8002");
    EXPECT_THROW(rig.run("back-to-write $9000"), debug::CheckFailed);
    EXPECT_THROW(rig.run("back-to-sector $8000"), debug::CheckFailed);
    rig.run("expect pc == $8002");
}

TEST_F(WhoWrote, KnowsABankAtEachOfItsAddresses) {
    run_code(R"(
        ld bc,7FFDh
        ld a,5
        out (c),a
        ld (0C000h),a
        ld a,3
        out (c),a
        ld (0C000h),a
        ld (0),a)");
    EXPECT_THAT(who_wrote(rig, "$4000")[0], HasSubstr("at ram2:$8007"));
    EXPECT_THAT(who_wrote(rig, "$C000")[0], AllOf(HasSubstr("ram3:$C000"), HasSubstr("$800E")));
    EXPECT_THAT(who_wrote(rig, "ram0:$C000"),
                ElementsAre(HasSubstr("has not been written since power-on")));
    EXPECT_THAT(who_wrote(rig, "0"), ElementsAre(HasSubstr("is in ROM")));
}

TEST_F(WhoWrote, FollowsAValueThroughRegistersTheStackAndBlockCopies) {
    rig.run("poke $A000 $11 $22");
    run_code(R"(
        ld hl,(0A000h)
        push hl
        pop ix
        ld a,ixh
        ex af,af'
        xor a
        ex af,af'
        or a
        ld e,a
        ex de,hl
        exx
        ld hl,0
        exx
        ld (0A100h),hl
        ld hl,0A100h
        ld de,0A200h
        ld bc,1
        ldir
        ld a,(0A200h)
        xor 0
        ld (0A300h),a)");
    EXPECT_THAT(who_wrote(rig, "$A200"),
                ElementsAre(HasSubstr("($22) was written by LDIR"),
                            HasSubstr("from ram2:$A100, which was written by LD ($A100),HL"),
                            HasSubstr("from ram2:$A001, which was written by an edit")));
    EXPECT_THAT(who_wrote(rig, "$A300").back(), HasSubstr("made by XOR $00"));
}

TEST_F(WhoWrote, ThousandsOfTurnsOfAFillAreOneCopy) {
    run_code("ld hl,4000h\nld de,4001h\nld bc,6911\nld (hl),55h\nldir");
    EXPECT_THAT(who_wrote(rig, "$5AFF"),
                ElementsAre(HasSubstr("($55) was written by LDIR"),
                            HasSubstr("from ram5:$4000, which was written by LD (HL),$55")));
}

TEST_F(WhoWrote, NamesEditsSnapshotsAndInterrupts) {
    run_code("im 1\nei\nhalt");
    rig.run("back-to-write $8000\nexpect t == 0\nuntil $38");
    EXPECT_THAT(who_wrote(rig, "$BEFF")[0], HasSubstr("($80) was written by an interrupt"));

    rig.run("poke ram4:$C123 1\nframes 60");
    EXPECT_THAT(who_wrote(rig, "ram4:$123"), ElementsAre(HasSubstr("by an edit")));
    rig.session.apply(machine::Restore{rig.machine().snapshot()});
    EXPECT_THAT(who_wrote(rig, "ram4:$123"), ElementsAre(HasSubstr("from a snapshot")));
}

TEST_F(WhoWrote, ASearchSurvivesARunButNotAnotherBranch) {
    run_code("ld (9000h),a");
    debug::WriteSearch search(rig.debugger(), {0x9000});
    debug::WriteSearch abandoned(rig.debugger(), {0x9000});
    while (!search.advance())
        rig.run("poke $9000 1\nframes 1");
    EXPECT_EQ(search.findings().front().time, TStates{0});
    rig.run("back\npoke $9000 2");
    EXPECT_THAT(error_of([&] { abandoned.advance(); }), HasSubstr("history has changed"));
}

/// The processor, which passes other people's tests, is the judge: a value that is said to be a
/// copy must equal its source.
TEST(DataFlow, EveryCopyThatItClaimsIsOneInEveryOpcode) {
    const auto bytes_in = [](const z80::Registers& r) {
        Bytes bytes;
        for (const u16 pair : {r.bc, r.de, r.hl, word(r.f, r.a), r.bc_alt, r.de_alt, r.hl_alt,
                               word(low(r.af_alt), high(r.af_alt)), r.ix, r.iy})
            append(bytes, Bytes{high(pair), low(pair)});
        return bytes;
    };
    auto machine = machine::Machine::blank(Model::zx48k, Interface::none);
    machine.apply(machine::Poke{0x4000, random_bytes(0xC000, 1)});
    u32 seed = 0;
    int copies_written = 0;
    for (Bytes code : {Bytes{}, {0xCB}, {0xED}, {0xDD}, {0xFD}, {0xDD, 0xCB, 5}}) {
        code.push_back(0);
        for (int opcode = 0; opcode < 256; ++opcode) {
            const Bytes noise = random_bytes(20, ++seed);
            z80::Registers before;
            std::size_t taken = 0;
            for (u16* pair : {&before.bc, &before.de, &before.hl, &before.af_alt, &before.bc_alt,
                              &before.de_alt, &before.hl_alt, &before.ix, &before.iy})
                *pair = word_at(noise, 2 * taken++);
            before.set_af(word_at(noise, 2 * taken));
            before.pc = 0x8000;
            before.sp = 0x9000;
            code.back() = opcode;
            machine.apply(machine::Poke{before.pc, code});
            machine.apply(machine::SetRegisters{before});
            const debug::TracedStep step =
                debug::trace_steps(replay::History(machine), machine.now(),
                                   machine.now() + TStates{1})
                    .at(0);
            machine.step();

            const debug::DataFlow flow(step);
            const auto check = [&](const debug::ValueSource& source, u8 value) {
                using Kind = debug::ValueSource::Kind;
                if (source.kind == Kind::made)
                    return 0;
                EXPECT_EQ(value, source.kind == Kind::reg
                                     ? bytes_in(before)[static_cast<std::size_t>(source.reg)]
                                     : step.transfers[source.transfer].access.value)
                    << testing::PrintToString(code);
                return 1;
            };
            const Bytes after = bytes_in(machine.registers());
            for (std::size_t reg = 0; reg < after.size(); ++reg)
                check(flow.source_of(debug::ByteRegister(reg)), after[reg]);
            for (std::size_t i = 0; i < step.transfers.size(); ++i)
                copies_written += check(flow.source_of_write(i), step.transfers[i].access.value);
        }
    }
    // With or without an index prefix, there are 7 of LD (HL),r, 3 of LD (..),A, and 2 bytes for
    // each of 4 PUSHes, LD (nn),HL and EX (SP),HL. After ED, 3 pairs are stored, and 8 block
    // instructions write a byte.
    EXPECT_GE(copies_written, 3 * (7 + 3 + 2 * 6) + 2 * 3 + 8);
}

struct Dos {
    Hardware hardware;
    bool original;
};

class WhoWroteFromDisk : public testing::TestWithParam<Dos> {};

INSTANTIATE_TEST_SUITE_P(EachDos, WhoWroteFromDisk,
                         testing::Values(Dos{{Model::zx128k, Interface::disciple}, false},
                                         Dos{{Model::zx48k, Interface::plusd}, false},
                                         Dos{{Model::zx48k, Interface::disciple}, true},
                                         Dos{{Model::zx128k, Interface::plusd}, true}),
                         [](const auto& test) {
                             return test.param.hardware.name() +
                                    (test.param.original ? "_original" : "_free");
                         });

TEST_P(WhoWroteFromDisk, NamesTheSectorAndGoesBackToItsRead) {
    const auto [hardware, original] = GetParam();
    if (original)
        REQUIRE_TEST_DATA();
    Rig rig(original ? original_firmware(hardware, {system_disk(hardware.interface)})
                     : free_firmware(hardware));
    rig.basic("CLEAR 29999");
    rig.run("insert 2 " +
            temp_disk("a.mgt", {NewFile::code("data", random_bytes(1500, 1), 40000)}).string());
    rig.debugger().attach();
    rig.basic("LOAD d2\"data\" CODE");
    // This opens the file with HGFLE, and reads its header and one more byte with LBYT.
    rig.poke(30000, assemble(R"(
        org 30000
        ld ix,ufia
        rst 8
        db 3Bh
        ld hl,31000
    next: push hl
        rst 8
        db 3Ch
        pop hl
        ld (hl),a
        inc hl
        ld a,l
        cp low 31010
        jr nz,next
        jr $
    ufia: db 2,0,0,"d",4,"data      ")"));

    rig.run("basic 1 RANDOMIZE USR 30000\nbreak 30020\nbasic RUN\ndelete");
    ASSERT_EQ(rig.machine().registers().pc, 30020);

    // A disk's first file starts at track 4, sector 1, with 9 bytes of header. Each sector holds
    // 510 bytes of it.
    for (const int position : {0, 500, 501, 1010, 1011, 1499})
        EXPECT_THAT(
            who_wrote(rig, std::to_string(40000 + position)).back(),
            HasSubstr(fmt::format("drive 2, track 4, sector {}, offset {} (byte {} of \"data\")",
                                  1 + (position + 9) / 510, (position + 9) % 510, position)));
    EXPECT_THAT(who_wrote(rig, "31009").front(), HasSubstr("by LD (HL),A at ram5:$753D"));
    EXPECT_THAT(who_wrote(rig, "31009").back(),
                HasSubstr("sector 1, offset 9 (byte 0 of \"data\")"));
    EXPECT_THAT(who_wrote(rig, "31002").back(), HasSubstr("(byte 2 of the header of \"data\")"));

    rig.run("back-to-sector 40600\nbreak sector 4 2\nstep");
    EXPECT_THAT(rig.notices.back(), HasSubstr("(sector 4 2)"));
}

TEST(Find, ListsBytesAndTextInThePagedMemoryOneBankOrAll) {
    Rig rig(free_firmware({Model::zx128k, Interface::plusd}));
    rig.run("poke $BFFE $51 $60 $7A $51\npoke ram3:$FFFD $51 $60 $7A\npoke shadow:$2001 $51 0 $7A");
    // The Spectrum has its pound sign at 60 hex.
    EXPECT_EQ(rig.run("find \"Q£z\""), "$BFFE\n");
    EXPECT_EQ(rig.run("find RAM3 $51 96 \"z\""), "ram3:$FFFD\n");
    EXPECT_EQ(rig.run("find all $51 ? $7A"), "ram3:$FFFD\nshadow:$2001\n");
    EXPECT_EQ(rig.run("find ram1 1"), "");
    EXPECT_EQ(rig.notices.back(), "not found");
    EXPECT_THAT(error_of([&] { rig.run("find rom3 1"); }), HasSubstr("no bank is called"));
    EXPECT_THAT(error_of([&] { rig.run("find all"); }), HasSubstr("usage: find"));
    EXPECT_THAT(error_of([&] { rig.run("find \"\""); }), HasSubstr("empty"));
}

} // namespace
} // namespace acolyte::test
