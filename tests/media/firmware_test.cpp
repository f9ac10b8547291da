#include "acolyte/media/embedded.hpp"
#include "acolyte/media/firmware.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"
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

} // namespace
} // namespace acolyte::test
