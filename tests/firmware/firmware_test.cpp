// Which board, BASIC and DOS a machine gets for a request, a catalogue of ROMs and a disk.
#include "acolyte/media/embedded.hpp"
#include "acolyte/media/firmware.hpp"
#include "firmware/firmware_import.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
#include "support/system_files.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using media::Preference;
using mgt::Interface;
using testing::HasSubstr;

class FirmwareChoice : public testing::Test {
protected:
    void SetUp() override { REQUIRE_TEST_DATA(); }

    void have(std::initializer_list<const char*> names) {
        for (const std::string name : names)
            catalogue.scan(data_path("roms/" + name + ".rom"));
    }

    std::string chosen(const filesystem::Volume* disk) {
        firmware = choose_firmware(request, catalogue, disk);
        return std::string(name_of(firmware.config.interface)) + ", " + firmware.basic.name + ", " +
               firmware.dos.name;
    }

    std::string chosen_for(Interface system) {
        const filesystem::Volume disk = read_volume(system_disk(system));
        return chosen(&disk);
    }

    media::RomCatalogue catalogue;
    media::MachineRequest request;
    media::Firmware firmware;
};

TEST_F(FirmwareChoice, WithNoRomsItIsFreeAndTheBoardFollowsTheDisk) {
    EXPECT_EQ(chosen(nullptr), "DISCiPLE, OpenSE BASIC, Acolyte DOS");
    EXPECT_EQ(chosen_for(Interface::plusd), "+D, OpenSE BASIC, Acolyte DOS");
    EXPECT_TRUE(std::ranges::equal(firmware.config.basic_rom.bytes().last(0x4000),
                                   media::embedded::opense()));
}

TEST_F(FirmwareChoice, TheOriginalDosNeedsSinclairBasicAndItsOwnSystemFile) {
    have({"disciple", "plusd", "128-0"});
    EXPECT_EQ(chosen_for(Interface::disciple), "DISCiPLE, OpenSE BASIC, Acolyte DOS");
    EXPECT_EQ(firmware.dos.reason, "GDOS 3 does not work with OpenSE");
    have({"128-1"});
    EXPECT_EQ(chosen_for(Interface::disciple), "DISCiPLE, Sinclair BASIC, GDOS 3");
    EXPECT_EQ(chosen_for(Interface::plusd), "+D, Sinclair BASIC, G+DOS 1a");

    filesystem::Volume lookalike;
    add_file(lookalike, filesystem::NewFile::code("sysinfo", Bytes(100), 0));
    EXPECT_EQ(chosen(&lookalike), "DISCiPLE, Sinclair BASIC, Acolyte DOS");
    request.interface = Interface::plusd;
    EXPECT_EQ(chosen_for(Interface::disciple), "+D, Sinclair BASIC, Acolyte DOS");
    EXPECT_THAT(firmware.dos.reason, HasSubstr("+SYS*"));
}

TEST_F(FirmwareChoice, PreferencesOverruleIt) {
    have({"disciple", "128-0", "128-1"});
    request.dos = Preference::original;
    EXPECT_EQ(chosen(nullptr), "DISCiPLE, Sinclair BASIC, GDOS 3");
    request.dos = Preference::free;
    EXPECT_EQ(chosen_for(Interface::disciple), "DISCiPLE, Sinclair BASIC, Acolyte DOS");
    request.basic = Preference::free;
    EXPECT_EQ(chosen(nullptr), "DISCiPLE, OpenSE BASIC, Acolyte DOS");
}

TEST_F(FirmwareChoice, AnOriginalThatCannotBeHadIsAnErrorThatNamesIt) {
    const auto problem = [&] { return error_of([&] { chosen(nullptr); }); };
    have({"128-0"});
    request.dos = Preference::original;
    EXPECT_THAT(problem(), HasSubstr("disciple.rom"));
    have({"disciple"});
    EXPECT_THAT(problem(), HasSubstr("GDOS 3 needs Sinclair BASIC"));
    request.basic = Preference::original;
    EXPECT_THAT(problem(), HasSubstr("128-1.rom"));
}

TEST_F(FirmwareChoice, RomsAreFoundInDumpsWithRamAndInFusesFolder) {
    have({"disciple-ram-and-rom", "plusd-rom-and-ram"});
    for (const std::string id : {"disciple", "plusd"}) {
        ASSERT_NE(catalogue.find(id), nullptr);
        EXPECT_EQ(catalogue.find(id)->bytes, read_data("roms/" + id + ".rom"));
    }
    temp_file("system-data/fuse/any name", read_data("roms/48.rom"));
    EXPECT_NE(media::RomCatalogue::search({}).find("48"), nullptr);
}

TEST_F(FirmwareChoice, RomsAreFoundWhereDebiansPackagePutsThem) {
    for (const std::string name : {"128-0.rom", "128-1.rom"})
        temp_file("system-data/spectrum-roms/" + name, read_data("roms/" + name));
    catalogue = media::RomCatalogue::search({});
    EXPECT_EQ(chosen(nullptr), "DISCiPLE, Sinclair BASIC, Acolyte DOS");
    unsetenv("XDG_DATA_DIRS");
    EXPECT_THAT(media::system_rom_folders(), testing::Contains("/usr/share/spectrum-roms"));
    setenv("XDG_DATA_DIRS", temp_path("system-data").c_str(), 1);
}

TEST_F(FirmwareChoice, ADiskWithBetaDosPicksThePlusD) {
    filesystem::Volume disk;
    add_file(disk, stand_in_for_beta_dos());
    EXPECT_EQ(chosen(&disk), "+D, OpenSE BASIC, Acolyte DOS");
    have({"disciple", "plusd", "128-0", "128-1"});
    EXPECT_EQ(chosen(&disk), "+D, Sinclair BASIC, Beta DOS");
    EXPECT_FALSE(firmware.boot_system);
}

TEST_F(FirmwareChoice, AnImportedBetaDosIsForDisksWithALongDirectory) {
    media::import_firmware({temp_disk("beta.mgt", {stand_in_for_beta_dos()}), data_path("system")});
    catalogue = media::RomCatalogue::search({data_path("roms")});
    request.dos = Preference::original;
    Bytes image(filesystem::volume_size);
    const filesystem::Volume plain(image, filesystem::SideOrder::alternating);
    EXPECT_EQ(chosen(&plain), "DISCiPLE, Sinclair BASIC, GDOS 3");
    EXPECT_EQ(firmware.boot_system.value().title, "GDOS 3d");

    // As after FORMAT d1,10.
    image[255] = 6;
    const filesystem::Volume long_directory(image, filesystem::SideOrder::alternating);
    EXPECT_EQ(chosen(&long_directory), "+D, Sinclair BASIC, Beta DOS");
    request.interface = Interface::plusd;
    EXPECT_EQ(chosen(&plain), "+D, Sinclair BASIC, G+DOS 1a");
}

/// Returns a system disk whose directory has two extra tracks, with the system file past them.
filesystem::Volume long_directory_with(const filesystem::NewFile& system) {
    filesystem::Volume disk;
    set_directory_tracks(disk, 6);
    add_file(disk, system);
    return disk;
}

TEST_F(FirmwareChoice, ALongDirectoryGoesToGPlusDosOnlyIfTheUserInsists) {
    have({"plusd", "128-0", "128-1"});
    const filesystem::Volume disk =
        long_directory_with(code_with_banner("+SYS 2a", 6656, 0x2000, "G+DOS2"));
    for (const Preference preference : {Preference::automatic, Preference::original_if_usable}) {
        request.dos = preference;
        EXPECT_EQ(chosen(&disk), "+D, Sinclair BASIC, Acolyte DOS");
        EXPECT_THAT(firmware.dos.reason, HasSubstr("would overwrite the disk's long directory"));
    }
    request.dos = Preference::original;
    EXPECT_EQ(chosen(&disk), "+D, Sinclair BASIC, G+DOS 1a");
    EXPECT_THAT(firmware.dos.reason, HasSubstr("will overwrite the disk's long directory"));

    request.dos = Preference::automatic;
    const filesystem::Volume beta = long_directory_with(stand_in_for_beta_dos());
    EXPECT_EQ(chosen(&beta), "+D, Sinclair BASIC, Beta DOS");
    EXPECT_THAT(firmware.dos.reason, testing::Not(HasSubstr("overwrite")));
}

TEST_F(FirmwareChoice, JunkInTheFirstEntryIsNoLongDirectory) {
    have({"plusd", "128-0", "128-1"});
    filesystem::Volume disk = read_volume(system_disk(Interface::plusd));
    disk.sector({0, 1})[255] = 2;
    EXPECT_EQ(chosen(&disk), "+D, Sinclair BASIC, G+DOS 1a");
    // An entry that the system file has not covered shows that the directory was real.
    std::ranges::copy(read_volume(data_path("faults/beta-100-files.mgt.gz")).sector({4, 10}),
                      disk.sector({5, 10}).begin());
    EXPECT_EQ(chosen(&disk), "+D, Sinclair BASIC, Acolyte DOS");
}

TEST_F(FirmwareChoice, ABoardRomIsTakenByNameOrFromADump) {
    have({"disciple", "disciple-v2", "128-0", "128-1"});
    request.dos = Preference::free;
    request.dos_rom = "Disciple-V2";
    EXPECT_EQ(chosen_for(Interface::plusd), "DISCiPLE, Sinclair BASIC, GDOS 2");
    request.dos_rom = data_path("roms/plusd-rom-and-ram.rom");
    EXPECT_EQ(chosen(nullptr), "+D, Sinclair BASIC, G+DOS 1a");
    EXPECT_TRUE(std::ranges::equal(firmware.config.dos_rom.bytes(), read_data("roms/plusd.rom")));
}

TEST_F(FirmwareChoice, UniDosBootsOnlyItsOwnSystemFile) {
    Bytes rom(mgt::rom_size);
    std::ranges::copy(bytes_of("Loading Uni-DOS"), rom.begin());
    request.dos_rom = temp_file("uni.rom", rom);
    request.interface = Interface::plusd;
    have({"128-0", "128-1"});
    chosen_for(Interface::plusd);
    EXPECT_TRUE(firmware.lacks_system);

    media::import_firmware({temp_disk("uni.mgt", {stand_in_for_uni_dos()})});
    catalogue = media::RomCatalogue::search({data_path("roms")});
    chosen_for(Interface::plusd);
    EXPECT_EQ(firmware.boot_system.value().title, "Uni-DOS");
    request.dos_rom = "plusd";
    chosen(nullptr);
    EXPECT_TRUE(firmware.lacks_system);
}

TEST_F(FirmwareChoice, AWrongBoardRomIsAnErrorThatSaysWhy) {
    const auto problem = [&](const std::string& rom) {
        request.dos_rom = rom;
        return error_of([&] { chosen(nullptr); });
    };
    have({"plusd"});
    EXPECT_THAT(problem("unidos"), HasSubstr("no Uni-DOS"));
    EXPECT_THAT(problem("gdos"), HasSubstr("disciple, disciple-v2, plusd"));
    EXPECT_THAT(problem(data_path("roms")), HasSubstr("is a folder"));
    EXPECT_THAT(problem(data_path("roms/48.rom")), HasSubstr("48.rom: holds BASIC"));
    EXPECT_THAT(problem(temp_file("short.rom", Bytes(100))), HasSubstr("8192 bytes, not 100"));
    EXPECT_THAT(problem("plusd"), HasSubstr("needs Sinclair BASIC"));
    request.interface = Interface::disciple;
    EXPECT_THAT(problem("plusd"), HasSubstr("is for the +D, not the DISCiPLE"));
    request.interface = Interface::none;
    EXPECT_THAT(problem("plusd"), HasSubstr("--interface"));
}

} // namespace
} // namespace acolyte::test
