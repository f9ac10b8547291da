// Gives Acolyte DOS the long directories of Beta DOS and MasterDOS, and ordinary disks that only
// seem to have one. The tests read the sectors themselves, so that they do not depend on what the
// host's tools make of such disks.
#include "acolyte/core/text.hpp"
#include "dos_rig.hpp"

#include <fmt/ranges.h>
#include <map>

namespace acolyte::test {
namespace {

using filesystem::Place;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;

constexpr std::size_t entry_size = 256;
constexpr std::size_t extra_tracks_byte = 255;

/// Returns a sector by its index on the disk, which runs through side 0 and then side 1.
Place sector_at(int index) {
    const int track = index / 10;
    return {static_cast<u8>(track < 80 ? track : track + 48), static_cast<u8>(index % 10 + 1)};
}

/// Returns the place of an entry, counted from 1 as Beta DOS counts.
ByteView slot(const Volume& volume, int number) {
    return volume.sector(sector_at((number - 1) / 2))
        .subspan((number - 1) % 2 * entry_size, entry_size);
}

void patch(Volume& volume, Place place, std::size_t offset, ByteView bytes) {
    std::ranges::copy(bytes, volume.sector(place).subspan(offset).begin());
}

void patch_slot(Volume& volume, int number, std::size_t offset, const Bytes& bytes) {
    patch(volume, sector_at((number - 1) / 2), (number - 1) % 2 * entry_size + offset, bytes);
}

std::string name_in(const Volume& volume, int number) {
    return std::string(trim(text_of(slot(volume, number).subspan(1, 10))));
}

Place first_sector_of(const Volume& volume, int number) {
    return {slot(volume, number)[13], slot(volume, number)[14]};
}

/// Returns a disk as Beta DOS formats it. File N is called "fN", and loads N as a word to 40000.
Volume beta_disk(int directory_tracks, int files) {
    Volume volume;
    for (int number = 1; number <= files; ++number) {
        const Volume alone = volume_with(
            {NewFile::code(fmt::format("f{}", number), {low(number), high(number)}, 40000)});
        const int index = directory_tracks * 10 + number - 1;
        const Place place = sector_at(index);
        Bytes entry(slot(alone, 1).begin(), slot(alone, 1).end());
        entry[13] = place.track;
        entry[14] = place.sector;
        entry[15] = 0;
        entry[15 + (index - 40) / 8] = 1 << (index % 8);
        patch_slot(volume, number, 0, entry);
        patch(volume, place, 0, alone.sector({4, 1}));
    }
    patch_slot(volume, 1, extra_tracks_byte, {static_cast<u8>(directory_tracks - 4)});
    return volume;
}

using Files = std::map<std::string, Bytes>;

/// Returns, by name, each file in these slots as its entry and all the sectors in its map.
Files files_in(const Volume& volume, int first, int last) {
    Files files;
    for (int number = first; number <= last; ++number) {
        const ByteView entry = slot(volume, number);
        if (entry[0] == 0)
            continue;
        Bytes& bytes = files[name_in(volume, number)] = Bytes(entry.begin(), entry.end());
        for (int index = 0; index < 1560; ++index)
            if (bit(entry[15 + index / 8], index % 8))
                std::ranges::copy(volume.sector(sector_at(40 + index)), std::back_inserter(bytes));
    }
    return files;
}

Volume faulty_disk(const std::string& name) {
    return read_volume(data_path("faults/" + name));
}

class LongDirectory : public DosTest {
protected:
    DosRig rig{GetParam()};

    void SetUp() override { rig.run("auto-scroll on"); }

    void expect_ok(std::string_view line) {
        EXPECT_THAT(rig.report(line), testing::StartsWith("OK")) << line;
    }

    /// Returns the number in the file that the statement loads from a `beta_disk`.
    int loaded_by(std::string_view line) {
        rig.poke(40000, {0, 0});
        expect_ok(line);
        return rig.machine().peek_word(40000);
    }

    std::string catalogue(std::string_view line) {
        return fmt::format("{}", fmt::join(rig.basic(line), "\n"));
    }

    void save_screen_by_button() { rig.run("button\nframes 5\nkey 3\nframes 1200"); }
};

INSTANTIATE_TEST_SUITE_P(Dos, LongDirectory, testing::ValuesIn(both_boards()),
                         testing::PrintToStringParamName());

TEST_P(LongDirectory, IsListedAsBetaDosListsIt) {
    REQUIRE_TEST_DATA();
    rig.insert(faulty_disk("beta-100-files.mgt.gz"));
    // Beta DOS 1.3 prints these two lines and this free space.
    const std::string shown = catalogue("CAT 1");
    EXPECT_THAT(shown, HasSubstr("99 f99         2 CDE   990,600\n100f100        2 CDE  1000,600"));
    EXPECT_THAT(shown, HasSubstr("K-Bytes = 670\n"));
}

TEST_P(LongDirectory, SurvivesEveryWayOfWriting) {
    REQUIRE_TEST_DATA();
    const Volume before = faulty_disk("beta-100-files.mgt.gz");
    rig.insert(before);
    rig.insert(volume_with({NewFile::code("copied", random_bytes(3000, 1), 0)}), 1);
    expect_ok(R"(SAVE d2"copied" TO d1: SAVE d1"saved" CODE 40000,9000)");
    expect_ok(R"(OPEN #4;d1"stream" OUT : FOR i=1 TO 400: PRINT #4;i: NEXT i: CLOSE #*4)");
    expect_ok(R"(MOVE d1"f90" TO d1"moved": ERASE d1"saved" TO "renamed")");
    save_screen_by_button();
    EXPECT_EQ(rig.call(Code::ofsm, "coded").error(), no_error);
    EXPECT_EQ(rig.call(Code::hsvbk, {.bc = 2000, .de = 40000}).error(), no_error);
    EXPECT_EQ(rig.call(Code::cfsm).error(), no_error);

    const Volume after = rig.volume();
    EXPECT_EQ(files_in(after, 1, 100), files_in(before, 1, 100));
    int number = 101;
    for (const char* name : {"copied", "renamed", "stream", "moved", "Snap5E", "coded"})
        EXPECT_EQ(name_in(after, number++), name);
    EXPECT_EQ(files_in(after, 1, 120).size(), 106U);
}

TEST_P(LongDirectory, OfMasterDosSurvivesAndKeepsItsNumbers) {
    REQUIRE_TEST_DATA();
    const Volume before = faulty_disk("masterdos_dir_5trk.mgt.gz");
    rig.insert(before);
    EXPECT_THAT(catalogue(R"(CAT 1"?1")"), HasSubstr("81 81          1 WHAT?\n91 91 "));
    // The 98 files have a sector each, and the directory has 9 more than usual.
    EXPECT_THAT(catalogue(R"(CAT 1"1")"), HasSubstr("K-Bytes = 726\n"));
    EXPECT_EQ(rig.report(R"(SAVE d1"new")"), "Directory FULL, 0:1");

    // File 1 owns sector 1 of track 4. Without it that sector is still no place for an entry.
    expect_ok(R"(ERASE d1"1": SAVE d1"first" CODE 0,5000: SAVE @1,4,1,50000)");
    expect_ok(R"(ERASE d1"98": SAVE d1"last" CODE 0,5000)");
    const Volume after = rig.volume();
    EXPECT_EQ(files_in(after, 2, 80), files_in(before, 2, 80));
    EXPECT_EQ(files_in(after, 83, 99), files_in(before, 83, 99));
    EXPECT_EQ(name_in(after, 1), "first");
    EXPECT_EQ(name_in(after, 100), "last");
    EXPECT_TRUE(std::ranges::equal(slot(after, 1).last(4), slot(before, 1).last(4)));
}

TEST_P(LongDirectory, OfMasterDosKeepsASubdirectory) {
    Volume volume = beta_disk(5, 0);
    patch_slot(volume, 1, 252, {0x12, 0x34, 7});
    patch(volume, {4, 1}, 0, random_bytes(512, 1));
    patch_slot(volume, 83, 0, {21, 's', 'u', 'b'});
    rig.insert(volume);
    expect_ok(R"(SAVE d1"new" CODE 0,5000)");
    EXPECT_EQ(files_in(rig.volume(), 83, 100), files_in(volume, 83, 100));
    // The new file is in the root, although the last file in its entry was in subdirectory 7.
    EXPECT_EQ(slot(rig.volume(), 1)[254], 0);
}

TEST_P(LongDirectory, OfTheGreatestLengthIsUsedToItsEnd) {
    rig.insert(beta_disk(39, 779));
    for (const int number : {80, 81, 255, 256, 257, 513, 779})
        EXPECT_EQ(loaded_by(fmt::format("LOAD p{}", number)), number);
    EXPECT_EQ(loaded_by(R"(LOAD d1"f700" CODE)"), 700);
    for (const char* line : {"LOAD p0", "LOAD p780", "LOAD p781"})
        EXPECT_EQ(rig.report(line), "File NOT FOUND, 0:1") << line;
    // Of 1,210 sectors, 431 are free.
    const std::string shown = catalogue(R"(CAT 1"f256")");
    EXPECT_THAT(shown, HasSubstr("256f256        1 CDE 40000,2"));
    EXPECT_THAT(shown, HasSubstr("K-Bytes = 215\n"));
    expect_ok(R"(SAVE d1"last")");
    EXPECT_EQ(name_in(rig.volume(), 780), "last");
    EXPECT_EQ(rig.report(R"(SAVE d1"more")"), "Directory FULL, 0:1");
}

TEST_P(LongDirectory, GivesNumbersAbove255ToCopiesAndSnapshots) {
    rig.insert(beta_disk(20, 300));
    rig.insert(Volume(), 1);
    expect_ok(R"(SAVE d1"f25?" TO d2)");
    EXPECT_EQ(names_on(rig.volume(1)).size(), 11U);
    expect_ok(R"(LOAD d1"f1" CODE)");
    save_screen_by_button();
    EXPECT_EQ(name_in(rig.volume(), 301), "SnapFA");
}

TEST_P(LongDirectory, IsSearchedByEraseRunAndTheCodes) {
    rig.insert(beta_disk(6, 100));
    expect_ok(R"(ERASE d1"f9?")");
    EXPECT_EQ(files_in(rig.volume(), 1, 120).size(), 89U);
    EXPECT_EQ(rig.report(R"(ERASE d1"f1" TO "f100")"), "File NAME used, 0:1");
    EXPECT_THAT(rig.report(R"(SAVE d1"f100")"), HasSubstr("OVERWRITE"));
    rig.answer("n");
    expect_ok(R"(ERASE d1"f85" TO "auto")");
    EXPECT_EQ(loaded_by("RUN"), 85);

    DosRig caller({{Model::zx48k, GetParam().hardware.interface}}, beta_disk(6, 100));
    // File 100 has the 100th sector after track 5.
    EXPECT_EQ(caller.call(Code::hgfle, "f100").de, word(15, 10));
    caller.poke(DosRig::ufia_address + 1, {99, 4, 'p'});
    EXPECT_EQ(caller.call(Code::hgfle, {.ix = DosRig::ufia_address}).de, word(15, 9));
    EXPECT_EQ(caller.call(Code::heraz, "f81").error(), no_error);
    EXPECT_EQ(slot(caller.volume(), 81)[0], 0);
}

TEST_P(LongDirectory, KeepsItsLengthWhenTheFirstEntryIsUsedAgain) {
    rig.insert(beta_disk(6, 0));
    expect_ok(R"(SAVE d1"a": ERASE d1"a": SAVE d1"b" CODE 0,2000: ERASE d1"b" TO "c")");
    EXPECT_EQ(slot(rig.volume(), 1)[extra_tracks_byte], 2);
    EXPECT_EQ(first_sector_of(rig.volume(), 1), (Place{6, 1}));
}

TEST_P(LongDirectory, DoesNotPassItsLengthToAnotherDisk) {
    rig.insert(beta_disk(39, 1));
    rig.insert(Volume(), 1);
    expect_ok(R"(SAVE d1"f1" TO d2)");
    EXPECT_EQ(slot(rig.volume(1), 1)[extra_tracks_byte], 0);
    EXPECT_EQ(first_sector_of(rig.volume(1), 1), (Place{4, 1}));
    rig.insert(beta_disk(6, 0), 1);
    expect_ok(R"(SAVE d1"f1" TO d2)");
    EXPECT_EQ(slot(rig.volume(1), 1)[extra_tracks_byte], 2);

    rig.insert(Volume(), 1);
    expect_ok(R"(SAVE d2"swapped")");
    EXPECT_EQ(first_sector_of(rig.volume(1), 1), (Place{4, 1}));
}

TEST_P(LongDirectory, IsCopiedToInOneDrive) {
    const Volume source = volume_with({NewFile::code("new", random_bytes(3000, 1), 0)});
    const Volume target = beta_disk(6, 100);
    rig.insert(source);
    EXPECT_THAT(rig.report(R"(SAVE d1"new" TO d1)"), HasSubstr("TARGET"));
    rig.insert(target);
    EXPECT_THAT(rig.answer("space"), HasSubstr("SOURCE"));
    EXPECT_EQ(files_in(rig.volume(), 1, 100), files_in(target, 1, 100));
    EXPECT_EQ(name_in(rig.volume(), 101), "new");
}

TEST_P(LongDirectory, IsListedToAFileOnTheOtherDrive) {
    rig.insert(beta_disk(10, 150));
    rig.insert(Volume(), 1);
    expect_ok(R"(OPEN #4;d2"list" OUT : CAT #4;1: CLOSE #*4)");
    const std::string list(text_of(contents_of(rig.volume(1), "list")));
    for (int number = 1; number <= 150; ++number)
        EXPECT_THAT(list, HasSubstr(fmt::format("f{} ", number)));
    EXPECT_THAT(list, HasSubstr("K-Bytes = 675\r"));
    // The file has not avoided the tracks that only the other disk uses for its directory.
    EXPECT_TRUE(entry_named(rig.volume(1), "list").map[1]);
    expect_consistent(rig.volume(1));
}

TEST_P(LongDirectory, ThatGPlusDosHasWrittenOverKeepsWhatIsLeft) {
    // G+DOS has put a file with two sectors in entry 2, and so destroyed entries 81 to 84.
    Volume volume = beta_disk(6, 100);
    const Volume plain = volume_with({NewFile::code("intruder", Bytes(1000), 0)});
    patch_slot(volume, 2, 0, Bytes(slot(plain, 1).begin(), slot(plain, 1).end()));
    for (const Place place : {Place{4, 1}, Place{4, 2}})
        patch(volume, place, 0, plain.sector(place));
    rig.insert(volume);
    EXPECT_EQ(loaded_by("LOAD p85"), 85);
    EXPECT_EQ(rig.report(R"(SAVE d1"new")"), "Directory FULL, 0:1");
    expect_ok(R"(ERASE d1"f3": SAVE d1"new" CODE 0,20000)");
    EXPECT_EQ(files_in(rig.volume(), 85, 120), files_in(volume, 85, 120));
    EXPECT_EQ(contents_of(rig.volume(), "intruder"), Bytes(1000));
}

TEST_P(LongDirectory, IsNotSeenInFilesThatLookLikeOne) {
    // The file in track 4 has real entries as its data, and then sectors that look free.
    const Volume real = beta_disk(6, 100);
    std::vector<NewFile> files{NewFile::code("1", Bytes(4000), 0)};
    for (int number = 2; number <= 80; ++number)
        files.push_back(NewFile::code(std::to_string(number), {1}, 0));
    for (const u8 junk : {1, 20, 35, 36, 255}) {
        SCOPED_TRACE(int{junk});
        Volume volume = volume_with(files);
        patch(volume, {4, 2}, 0, real.sector({4, 2}).first(510));
        patch_slot(volume, 1, extra_tracks_byte, {junk});
        rig.insert(volume);
        const std::string shown = catalogue(R"(CAT 1"f*")");
        EXPECT_THAT(shown, Not(HasSubstr("f83")));
        EXPECT_THAT(shown, HasSubstr("K-Bytes = 736\n"));
        EXPECT_EQ(rig.report(R"(ERASE d1"f*")"), "File NOT FOUND, 0:1");
        EXPECT_EQ(rig.report(R"(SAVE d1"new")"), "Directory FULL, 0:1");
        EXPECT_EQ(rig.volume(), volume);
    }
}

TEST_P(LongDirectory, IsNotSeenInWhatAnErasedFileLeft) {
    // The disk is full, so the file can be replaced only if its own sectors count as free.
    std::vector<NewFile> files{NewFile::code("old", random_bytes(20 * 510 - 9, 1), 0)};
    for (int i = 0; i < 14; ++i)
        files.push_back(NewFile::code(std::to_string(i), Bytes(110 * 510 - 9), 0));
    Volume volume = volume_with(files);
    patch_slot(volume, 1, extra_tracks_byte, {2});
    rig.insert(volume);
    rig.basic(R"(SAVE d1"old" CODE 40000,10000)");
    EXPECT_EQ(rig.answer("y"), "OK, 0:1");
    EXPECT_EQ(first_sector_of(rig.volume(), 1), (Place{4, 1}));
}

TEST(LongDirectoryInSingleDensity, DoesNotExist) {
    DosRig rig(Platform{{Model::zx48k, Interface::disciple}});
    rig.basic("FORMAT sd1");
    rig.answer("y");
    EXPECT_EQ(rig.report(R"(POKE 50255,2: SAVE @1,0,1,50000: SAVE d1"a": LOAD @1,0,1,50000)"),
              "OK, 0:4");
    EXPECT_EQ(rig.peek(50013, 2), (Bytes{4, 1}));
}

TEST_P(LongDirectory, FilesWithoutWholeChainsOrMapsSurviveASave) {
    REQUIRE_TEST_DATA();
    for (const char* name : {"special-file.mgt.gz", "emptycpm.mgt.gz", "unidos_mdrv.mgt.gz"}) {
        SCOPED_TRACE(name);
        const Volume before = faulty_disk(name);
        rig.insert(before);
        expect_ok(R"(SAVE d1"new" CODE 0,9000)");
        const Volume after = rig.volume();
        EXPECT_THAT(files_in(after, 1, 80), IsSupersetOf(files_in(before, 1, 80)));
    }
    // Uni-DOS's two files have these second sectors, which are not in their maps.
    const Volume before = faulty_disk("unidos_mdrv.mgt.gz");
    for (const Place place : {Place{4, 2}, Place{4, 4}})
        EXPECT_TRUE(std::ranges::equal(rig.volume().sector(place), before.sector(place)));
}

} // namespace
} // namespace acolyte::test
