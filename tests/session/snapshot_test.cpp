#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using namespace std::string_literals;
using mgt::Interface;
using spectrum::Model;
using testing::ElementsAre;
using testing::HasSubstr;

session::Options opening(const Path& file) {
    return {{}, {}, {file}};
}

class SnapshotRoundTrip : public testing::TestWithParam<std::tuple<Model, std::string>> {};

TEST_P(SnapshotRoundTrip, KeepsAllThatItsFormatHas) {
    const auto& [model, extension] = GetParam();
    const bool is_sna = extension == "sna";
    Rig rig(free_firmware({model, Interface::none}));
    machine::Snapshot saved;
    saved.model = model;
    saved.ram = random_bytes(saved.ram.size(), 1);
    u16 value = 0x8123;
    for (const char* name :
         {"af", "bc", "de", "hl", "af'", "bc'", "de'", "hl'", "ix", "iy", "sp", "pc", "i", "r"})
        z80::find_register(name).value().set(
            saved.registers, (value += 0x0321) & z80::find_register(name).value().most);
    saved.registers.im = 2;
    saved.registers.iff1 = saved.registers.iff2 = true;
    saved.frame_tstate = 12345;
    saved.paging = {0x1B, 0x04};
    saved.port_fe = 5;
    saved.ay.selected = 3;
    saved.ay.write(9);
    rig.session.apply(machine::Restore{saved});
    saved = rig.machine().snapshot();
    rig.run("save-state " + temp_path("a." + extension).string());

    Rig other(opening(temp_file("unnamed", read_bytes(temp_path("a." + extension)))));
    machine::Snapshot loaded = other.machine().snapshot();
    EXPECT_EQ(loaded.model, is_sna && model != Model::zx48k ? Model::zx128k : model);
    EXPECT_EQ(hash_of(loaded.registers), hash_of(saved.registers));
    EXPECT_EQ(loaded.port_fe & 7, 5);
    if (model == Model::zx48k) {
        // A 48K .sna keeps PC on the stack.
        other.poke(saved.registers.sp - 2, rig.peek(saved.registers.sp - 2, is_sna ? 2 : 0));
        EXPECT_EQ(other.peek(0x4000, 0xC000), rig.peek(0x4000, 0xC000));
    } else {
        EXPECT_EQ(loaded.ram, saved.ram);
        EXPECT_EQ(loaded.paging.port_7ffd, 0x1B);
    }
    if (!is_sna) {
        EXPECT_EQ(loaded.frame_tstate, 12345U);
        EXPECT_EQ(loaded.paging, saved.paging);
        EXPECT_TRUE(model == Model::zx48k || hash_of(loaded.ay) == hash_of(saved.ay));
    }
}

INSTANTIATE_TEST_SUITE_P(Formats, SnapshotRoundTrip,
                         testing::Combine(testing::Values(Model::zx48k, Model::zx128k, Model::plus2,
                                                          Model::plus2a),
                                          testing::Values("sna", "z80", "szx")),
                         [](const auto& test) {
                             return std::get<1>(test.param) + "_" +
                                    std::string(spec_of(std::get<0>(test.param)).id);
                         });

TEST(Snapshots, OneMadeElsewhereRunsOnAnyModel) {
    REQUIRE_TEST_DATA();
    for (const spectrum::ModelSpec& model : spectrum::models) {
        Rig rig(free_firmware({model.model, Interface::plusd}, {data_path("bench/sieve.sna")}));
        EXPECT_EQ(rig.machine().registers().pc, 32768);
        rig.run("frames 20");
        // The sieve's marks for 2 to 13.
        EXPECT_EQ(rig.peek(49154, 12), (Bytes{1, 1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 1})) << model.name;
    }
}

TEST(Snapshots, APlusDComesBackWithItsRamAndPaging) {
    for (const char* name : {"a.szx", "a.z80"}) {
        Rig rig(free_firmware({Model::zx48k, Interface::plusd}));
        // IN A,(E7) : JR $
        rig.run("frames 100\npoke 40000 $DB $E7 $18 $FE\nset iff1 0\nset pc 40000\nframes 1\npoke "
                "$3000 1 2 3\nsave-state " +
                temp_path(name).string());
        EXPECT_THAT(error_of([&] { rig.session.save_state(temp_path("a.sna")); }),
                    HasSubstr("paged in"));

        Rig other(opening(temp_path(name)));
        EXPECT_EQ(other.machine().interface(), Interface::plusd);
        EXPECT_TRUE(other.machine().shadow());
        EXPECT_EQ(other.peek(0, 0x4000), rig.peek(0, 0x4000)) << name;
    }
}

/// A +D that has booted G+DOS, and whose snapshots are opened with no disk in the drive.
class GPlusDosSnapshots : public testing::TestWithParam<Model> {
protected:
    void SetUp() override {
        REQUIRE_TEST_DATA();
        rig_.emplace(
            original_firmware({GetParam(), Interface::plusd}, {system_disk(Interface::plusd)}));
        rig().run("until-text \"O.K.\"\nframes 10");
    }

    Rig& rig() { return rig_.value(); }

    void page_in() {
        // IN A,(E7) : JR $
        rig().run("poke 40000 $DB $E7 $18 $FE\nset iff1 0\nset pc 40000\nframes 1");
    }

    Path saved_as(const std::string& name) {
        rig().session.save_state(temp_path(name));
        return temp_path(name);
    }

    /// Returns a Z80 file that marks its +D but has no page for it, as earlier releases wrote.
    Path saved_without_board_page() {
        constexpr u8 board_page = 1;
        Bytes file = read_bytes(saved_as("whole.z80"));
        for (std::size_t at = 32 + file.at(30); at < file.size();) {
            const u16 length = word(file.at(at + 1), file.at(at));
            const std::size_t end = at + 3 + (length == 0xFFFF ? 0x4000 : length);
            if (file.at(at + 2) == board_page)
                file.erase(file.begin() + at, file.begin() + end);
            else
                at = end;
        }
        return temp_file("old.z80", file);
    }

    static session::Options with_roms(const Path& file) {
        session::Options options = opening(file);
        options.rom_folders = {data_path("roms")};
        return options;
    }

private:
    std::optional<Rig> rig_;
};

INSTANTIATE_TEST_SUITE_P(Snapshots, GPlusDosSnapshots,
                         testing::Values(Model::zx48k, Model::zx128k));

TEST_P(GPlusDosSnapshots, KeepTheLoadedDos) {
    for (const char* name : {"a.szx", "a.z80"}) {
        Rig other(with_roms(saved_as(name)));
        EXPECT_TRUE(std::ranges::equal(other.machine().board().value().ram(),
                                       rig().machine().board().value().ram()))
            << name;
        other.run("insert 1 " + system_disk(Interface::plusd).string());
        EXPECT_THAT(other.basic("CAT 1"), testing::Contains(HasSubstr("MGT PLUS D"))) << name;
    }
}

TEST_P(GPlusDosSnapshots, ComeBackPagedIn) {
    page_in();
    for (const char* name : {"a.szx", "a.z80"}) {
        const Rig other(with_roms(saved_as(name)));
        EXPECT_TRUE(other.machine().shadow()) << name;
        EXPECT_EQ(other.peek(0, 0x4000), rig().peek(0, 0x4000)) << name;
    }
}

TEST_P(GPlusDosSnapshots, RunWithNoOriginalRoms) {
    for (const char* name : {"a.szx", "a.z80"}) {
        // EI : HALT : INC (HL) : JR back to the HALT
        rig().run("poke 40000 $FB $76 $34 $18 $FC 0\nset hl 40005\nset pc 40000");
        Rig other(opening(saved_as(name)));
        other.run("frames 50");
        EXPECT_EQ(other.session.firmware().dos.name, "Acolyte DOS") << name;
        EXPECT_GE(other.machine().peek(40005), 45) << name;
    }
}

TEST_P(GPlusDosSnapshots, ThatLackTheBoardsRamOpenUnlessTheDosWasRunning) {
    EXPECT_EQ(Rig(with_roms(saved_without_board_page())).peek(0x4000, 0xC000),
              rig().peek(0x4000, 0xC000));
    page_in();
    const Rig paged(with_roms(saved_without_board_page()));
    EXPECT_TRUE(paged.machine().shadow());
    EXPECT_EQ(paged.peek(0, 0x2000), rig().peek(0, 0x2000));
    rig().run("set pc $2100");
    EXPECT_THAT(error_of([&] { Rig(with_roms(saved_without_board_page())); }),
                HasSubstr("paged in"));
}

TEST(Snapshots, AnSzxKeepsTheSettingsAndAHalt) {
    session::Options options = free_firmware({Model::zx48k, Interface::none});
    options.request.timing = spectrum::Timing::late;
    options.issue2_keyboard = true;
    options.joystick = spectrum::JoystickInterface::kempston;
    Rig rig(options);
    rig.run("basic PAUSE 0\nsave-state " + temp_path("a.szx").string());
    Rig other(opening(temp_path("a.szx")));
    EXPECT_EQ(other.machine().model().timing, spectrum::Timing::late);
    EXPECT_EQ(other.machine().settings(), rig.machine().settings());
    EXPECT_EQ(other.machine().registers().mode, z80::Mode::halted);
    EXPECT_EQ(other.machine().registers().pc, rig.machine().registers().pc);
}

TEST(Snapshots, A128KsDoesNotFitA48K) {
    Rig(free_firmware({Model::zx128k, Interface::none})).session.save_state(temp_path("big.z80"));
    Rig rig(free_firmware({Model::zx48k, Interface::none}));
    const std::string before = rig.run("frames 3\nhash");
    EXPECT_THAT(error_of([&] { rig.session.load_state(temp_path("big.z80")); }),
                HasSubstr("big.z80: a snapshot of a Spectrum 128K does not fit"));
    EXPECT_EQ(rig.run("hash"), before);
}

/// An RZX file, written from its specification.
class Rzx {
public:
    /// A 48K in IM 2 that stores one read of a port for each interrupt, from `address` on.
    Rzx& snapshot(u16 address) {
        Bytes sna(27 + 0xC000);
        const auto place = [&](u16 at, const Bytes& bytes) {
            std::ranges::copy(bytes, &sna[27 + at - 0x4000]);
        };
        place(0x8000, {0x18, 0xFE});             // JR $
        place(0x80FF, {0x00, 0x90});             // the vector
        place(0x9000, {0xED, 0xA2, 0xFB, 0xC9}); // INI : EI : RET
        place(0xA000, {0x00, 0x80});             // PC
        sna[0] = 0x80;                           // I
        sna[9] = low(address);                   // HL
        sna[10] = high(address);
        sna[19] = 0x04; // interrupts are on
        sna[24] = 0xA0; // SP
        sna[25] = 2;    // IM
        Bytes body;
        append_long(body, 0);
        append(body, bytes_of("sna\0"s));
        append_long(body, sna.size());
        append(body, sna);
        return block(0x30, body);
    }

    Rzx& input(const std::vector<std::pair<u16, Bytes>>& frames) {
        Bytes body;
        append_long(body, frames.size());
        append(body, Bytes(9));
        for (const auto& [fetches, reads] : frames) {
            append_word(body, fetches);
            append_word(body, reads.size());
            append(body, reads);
        }
        return block(0x80, body);
    }

    Path file() const { return temp_file("a.rzx", bytes_); }

private:
    Rzx& block(u8 id, const Bytes& body) {
        bytes_.push_back(id);
        append_long(bytes_, body.size() + 5);
        append(bytes_, body);
        return *this;
    }

    Bytes bytes_{'R', 'Z', 'X', '!', 0, 13, 0, 0, 0, 0};
};

TEST(RzxPlayback, GivesTheRecordedInputBetweenCountedInterrupts) {
    // The third frame is two frames long, and the ULA's interrupt must not come in the middle of
    // it.
    Rig rig(opening(Rzx()
                        .snapshot(0xB000)
                        .input({{5000, {}}, {5000, {11}}, {11000, {22}}, {5000, {33}}})
                        .input({{5000, {44}}})
                        .file()));
    rig.run("frames 2\nsave-state " + temp_path("s").string());
    EXPECT_TRUE(rig.machine().playback().playing());
    const std::string end = rig.run("frames 6\nhash");
    EXPECT_EQ(rig.peek(0xB000, 4), (Bytes{11, 22, 33, 44}));
    EXPECT_EQ(rig.machine().playback().status(), machine::Playback::Status::finished);
    EXPECT_EQ(Rig(opening(temp_path("s"))).run("frames 6\nhash"), end);
}

TEST(RzxPlayback, GoesOnFromALaterSnapshotWithAnInterrupt) {
    Rig rig(opening(
        Rzx().snapshot(0xB000).input({{5000, {}}}).snapshot(0xB100).input({{5000, {55}}}).file()));
    rig.run("frames 5");
    EXPECT_EQ(rig.machine().peek(0xB100), 55);
}

TEST(RzxPlayback, SaysWhereItGoesOutOfStep) {
    for (const Bytes& wrong : {Bytes{}, Bytes{1, 2}}) {
        Rig rig(opening(Rzx()
                            .snapshot(0xB000)
                            .input({{5000, {}}, {5000, {11}}, {5000, wrong}, {5000, {33}}})
                            .file()));
        rig.run("frames 6");
        EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("out of step in its frame 2")));
    }
}

} // namespace
} // namespace acolyte::test
