// Checks that the original DOSes can read what the disk tools write, and that the tools can read
// what those DOSes write.
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/import_file.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using filesystem::File;
using filesystem::Geometry;
using filesystem::NewFile;
using filesystem::Volume;
using media::Form;
using mgt::Interface;
using spectrum::Model;
using testing::Contains;
using testing::HasSubstr;

Path write_image(const std::string& name, const Volume& volume) {
    media::write_disk_image(temp_path(name), media::to_disk(volume));
    return temp_path(name);
}

/// Exports a file, as `acolyte disk get` does.
Bytes get(const Volume& volume, const std::string& name, Form form = Form::raw) {
    const File file = find_files(read_catalogue(volume).files, {name}).at(0);
    return media::export_file(file, read_contents(volume, file), form);
}

/// Returns a disk that has only the board's original system file on it.
Volume bootable_volume(Interface board, const Geometry& geometry = {}) {
    Volume volume(geometry);
    add_file(volume,
             media::system_file_in(read_data(board == Interface::plusd ? "system/gplusdos-2a.tap"
                                                                       : "system/gdos-3d.tap"),
                                   ""));
    return volume;
}

class Toolkit : public testing::TestWithParam<Interface> {
protected:
    void SetUp() override { REQUIRE_TEST_DATA(); }

    /// Returns the options for a machine that boots the original DOS from this disk.
    static session::Options options_to_boot(const Volume& volume, Model model = Model::zx48k) {
        return original_firmware({model, GetParam()}, {write_image("a.mgt", volume)});
    }
};

TEST_P(Toolkit, TheDosCannotReadFillerAndASaveKeepsIt) {
    Volume volume = bootable_volume(GetParam());
    add_file(volume, NewFile::code("data", random_bytes(900, 1), 40000));
    const filesystem::Place last = read_catalogue(volume).files.back().places.back();
    for (std::size_t i = 0; u8 & byte : volume.sector(last))
        byte = "-=[BAD SECTOR]=-"[i++ % 16];
    Rig rig(options_to_boot(volume));
    EXPECT_THAT(rig.basic("LOAD d1\"data\"CODE"), Contains(HasSubstr("SECTOR error")));
    rig.basic("SAVE d1\"new\"CODE 0,9");
    const Volume saved = media::image_for(*rig.machine().disk(0), "a.mgt").volume;
    EXPECT_EQ(get(saved, "new").size(), 9U);
    EXPECT_TRUE(std::ranges::equal(saved.sector(last), volume.sector(last)));
}

TEST(OddImages, TheyRun) {
    REQUIRE_TEST_DATA();
    for (const char* name : {"double-stepped.dsk.gz", "side-1-is-pc.dsk.gz",
                             "three-bytes-more.mgt.gz", "notes-imploded.zip"}) {
        const Path copy = temp_file(name, read_bytes(data_path("faults") / name));
        Rig rig(free_firmware({Model::zx48k, Interface::plusd}, {copy}));
        EXPECT_THAT(rig.basic("RUN"), Contains("loaded")) << name;
    }
}

TEST_P(Toolkit, WhatItPutsLoadsAndWhatTheDosSavesComesOut) {
    const std::string listing =
        "10 PRINT \"£\\{144}\";1.5: GO TO 0\\{=30}\n20 STOP\n30 DIM a(2): LET a(2)=77\n";
    const Bytes code = random_bytes(5000, 1);
    const Bytes screen = random_bytes(6912, 2);
    Volume volume = bootable_volume(GetParam());
    media::put_file(volume, temp_file("prog.bas", listing), {.autostart = 10});
    media::put_file(volume, temp_file("code.bin", code), {.start = 40000});
    media::put_file(volume, temp_file("pic.scr", screen));
    media::put_file(volume, temp_file("notes.txt", "one\rtwo\r"));

    Rig rig(options_to_boot(volume));
    EXPECT_EQ(rig.basic("LOAD d1\"prog\"").back(), "0 OK, 30:2");
    rig.basic(R"(LOAD d1"code" CODE : SAVE d1"code2" CODE 40000,5000: SAVE d1"prog2")");
    rig.basic(R"(LOAD d1"pic" SCREEN$ : SAVE d1"pic2" SCREEN$ : SAVE d1"array" DATA a())");
    EXPECT_THAT(rig.basic(R"(CLS : MOVE d1"notes" TO #2)"), Contains("two"));
    volume = rig.volume();
    EXPECT_EQ(get(volume, "code2"), code);
    EXPECT_EQ(get(volume, "pic2"), screen);
    EXPECT_EQ(text_of(get(volume, "prog2", Form::text)), listing);

    // An array is exported as a tape, which Sinclair's ROM loads. That tape is then put on a disk,
    // from which the DOS loads it.
    const Path tape = temp_file("array.tap", get(volume, "array", Form::tap));
    Volume other = bootable_volume(GetParam());
    media::put_file(other, tape);
    Rig second(options_to_boot(other));
    second.session.insert_tape(tape);
    EXPECT_THAT(second.basic(R"(LOAD "" DATA b(): LOAD d1"array" DATA c(): CLS : PRINT b(2)+c(2))"),
                Contains("154"));
}

TEST_P(Toolkit, SnapshotsGoBothWays) {
    for (const Model model : {Model::zx48k, Model::zx128k}) {
        Rig source(original_firmware({model, Interface::none}));
        // The program in the snapshot is a JR $, with interrupts on.
        source.run(
            "basic RANDOMIZE USR 0\nframes 200\nstep 999\npoke 40000 $18 $FE\nset pc 40000\nset sp "
            "50000\n"
            "set bc $1122\nset de $3344\nset hl $5566\nset bc' $7788\nset de' $99AA\n"
            "set hl' $BBCC\nset ix $DDEE\nset af $1234\nset iff1 1\nset iff2 1\npoke 60000 42");
        source.session.save_state(temp_path("game.z80"));
        const auto expect_same = [&](const z80::Registers& r) {
            const z80::Registers& wanted = source.machine().registers();
            for (const char* name : {"af", "bc", "de", "hl", "bc'", "de'", "hl'", "ix", "iy", "sp",
                                     "pc", "im", "iff1"})
                EXPECT_EQ(z80::find_register(name)->get(r), z80::find_register(name)->get(wanted))
                    << name;
        };

        Volume volume = bootable_volume(GetParam());
        media::put_file(volume, temp_path("game.z80"));
        Rig rig(options_to_boot(volume, model));
        rig.basic("REM");
        rig.session.type_line("LOAD p2");
        rig.run("break 40000\ncontinue\ndelete");
        expect_same(rig.machine().registers());

        rig.run(model == Model::zx48k ? "button\nframes 50\nkey 4\nframes 900"
                                      : "button\nframes 50\nkey 5\nframes 200\nkey n\nframes 1500");
        const auto saved =
            decode_snapshot(get(rig.volume(), "#3", Form::z80), media::Format::z80).snapshot;
        expect_same(saved.registers);
        EXPECT_EQ(saved.model, model);
        EXPECT_EQ(saved.ram[(saved.paging.port_7ffd & 7) * 0x4000 + 60000 - 0xC000], 42);
    }
}

TEST_P(Toolkit, ARamDumpMakesADiskThatBoots) {
    Volume volume;
    add_file(volume, media::system_file_in(read_data(GetParam() == Interface::plusd
                                                         ? "roms/plusd-rom-and-ram.rom"
                                                         : "roms/disciple-ram-and-rom.rom"),
                                           ""));
    Rig rig(options_to_boot(volume));
    EXPECT_EQ(rig.basic("SAVE d1\"x\" CODE 0,9: VERIFY d1\"x\" CODE").back(), "0 OK, 0:2");
}

TEST_P(Toolkit, OnFortyTracksItsMapsAreTheDoss) {
    Volume volume = bootable_volume(GetParam(), {40, 2});
    add_file(volume, NewFile::opentype("filler", Bytes(340 * 510)));
    Rig rig(options_to_boot(volume));
    rig.basic("POKE @1,168: SAVE d1\"over\" CODE 0,9000");
    add_file(volume, NewFile::code("over", rig.peek(0, 9000), 0));
    const auto theirs = read_directory(media::view_of(*rig.machine().disk(0))).at(2);
    EXPECT_TRUE(theirs.owns({128, 1}));
    EXPECT_EQ(theirs, read_directory(volume).at(2));
}

TEST_P(Toolkit, CopiesBetweenDrivesWhoseHeadsAreApart) {
    Volume volume = bootable_volume(GetParam());
    add_file(volume, NewFile::opentype("filler", Bytes(400 * 510)));
    add_file(volume, NewFile::code("far", random_bytes(9000, 1), 40000));
    const std::vector disks{write_image("a.mgt", volume), temp_disk("b.mgt")};
    for (const auto firmware : {original_firmware, free_firmware}) {
        Rig rig(firmware({Model::zx48k, GetParam()}, disks));
        rig.basic("LOAD @2,70,1,50000: LOAD @1,30,1,50000");
        const floppy::Wd1772& controller = rig.machine().board().value().controller();
        ASSERT_EQ(controller.drive(1).cylinder() - controller.drive(0).cylinder(), 40);
        rig.basic(R"(SAVE d1"far" TO d2)");
        EXPECT_EQ(get(rig.volume(1), "far"), random_bytes(9000, 1));
    }
}

TEST_P(Toolkit, FormattingCylinders80To83IsKeptInADsk) {
    session::Options options = options_to_boot(bootable_volume(GetParam()));
    options.write_back = true;
    Rig rig(options);
    rig.run("basic POKE @1,212: FORMAT d1\nkey y\nbasic SAVE @1,211,10,0");
    rig.session.save_disks();
    const Volume saved = read_volume(rig.session.disk_file(0)->path());
    EXPECT_THAT(rig.notices, Contains(HasSubstr("a.dsk")));
    EXPECT_EQ(saved.geometry(), Geometry{84});
    EXPECT_TRUE(saved.readable({211, 10}));
}

INSTANTIATE_TEST_SUITE_P(Boards, Toolkit, testing::Values(Interface::disciple, Interface::plusd),
                         [](const auto& test) {
                             return test.param == Interface::plusd ? "plusd" : "disciple";
                         });

TEST(SingleDensity, GdosLoadsWhatIsPut) {
    REQUIRE_TEST_DATA();
    Volume volume({80, 2, true});
    add_file(volume, NewFile::code("first", {1}, 0));
    add_file(volume, NewFile::code("code", random_bytes(3000, 1), 40000));
    Rig rig(original_firmware({Model::zx48k, Interface::disciple},
                              {system_disk(Interface::disciple), write_image("b.mgt", volume)}));
    rig.basic(R"(LOAD d2"code" CODE : SAVE d2"copy" CODE 40000,3000)");
    EXPECT_EQ(get(media::view_of(*rig.machine().disk(1)), "copy"), random_bytes(3000, 1));
}

TEST(SingleDensity, AProgramOnTheDiscipleReadsAndWritesASectorOfADfsDisk) {
    REQUIRE_TEST_DATA();
    Bytes expected = read_data("disks/eng_test.ssd");
    session::Options options =
        free_firmware({Model::zx48k, Interface::disciple}, {temp_file("a.ssd", expected)});
    options.write_back = true;
    Rig rig(options);
    rig.basic("REM");
    // This program copies track 0 sector 0 to track 2 sector 9.
    rig.poke(40000, assemble(R"(
        org 40000
        di
        ld a,5              ; drive 1, single density
        out (1Fh),a
        ld de,0
        call seek
        ld a,80h
        call command
read:   in a,(1Bh)
        rra
        jr nc,copy
        rra
        jr nc,read
        ini
        jr read
copy:   ld de,0209h
        call seek
        ld a,0A0h
        call command
write:  in a,(1Bh)
        rra
        jr nc,done
        rra
        jr nc,write
        outi
        jr write
done:   ei
        ret
seek:   ld a,e
        out (9Bh),a
        ld a,d
        out (0DBh),a
        ld a,10h
        call command
busy:   in a,(1Bh)
        rra
        jr c,busy
        ret
command: out (1Bh),a
        ld b,30
        djnz $
        ld hl,50000
        ld c,0DBh
        ret)"));
    rig.basic("RANDOMIZE USR 40000");
    rig.run("frames 100");
    EXPECT_EQ(text_of(rig.peek(50000, 8)), "PJ-SID-D");
    std::copy_n(expected.begin(), 256, &expected[29 * std::size_t{256}]);
    expected.resize(102400);
    EXPECT_TRUE(read_bytes(temp_path("a.ssd")) == expected) << "saved before the motor stops";
}

} // namespace
} // namespace acolyte::test
