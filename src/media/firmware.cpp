#include "acolyte/media/firmware.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/media/archive.hpp"
#include "acolyte/media/embedded.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

using mgt::Interface;
using spectrum::Model;
using spectrum::Rom;

constexpr u16 system_file_length = 6656;
constexpr const char* opense_name = "OpenSE BASIC";
constexpr const char* sinclair_name = "Sinclair BASIC";
constexpr const char* free_dos_name = "Acolyte DOS";
constexpr const char* as_asked = "as asked";

std::vector<std::string_view> basic_rom_ids(Model model) {
    switch (model) {
    case Model::zx48k: return {"48"};
    case Model::zx128k: return {"128-0", "128-1"};
    }
    return {};
}

std::string_view system_file_mask(Interface interface) {
    return interface == Interface::plusd ? "+SYS*" : "SYS*";
}

/// The boards that the disk's system files are for, in the order of the directory.
std::vector<Interface> system_files_on(const filesystem::Volume* disk) {
    std::vector<Interface> boards;
    if (disk != nullptr)
        for (const auto& entry : read_directory(*disk))
            for (const Interface board : {Interface::disciple, Interface::plusd})
                if (entry.type == filesystem::FileType::code &&
                    entry.header.length == system_file_length &&
                    filesystem::name_matches(system_file_mask(board), entry.name))
                    boards.push_back(board);
    return boards;
}

std::string not_found(std::string_view id) {
    const KnownRom& rom = known_rom(id);
    return fmt::format("no {} ROM was found", rom.title);
}

[[noreturn]] void refuse_missing(std::string_view id) {
    throw Error(fmt::format(
        "{} ({}.rom, CRC-32 {:08x}); name its folder with --roms, or use `acolyte roms import`",
        not_found(id), id, known_rom(id).checksum));
}

void choose_basic(Firmware& firmware, Preference preference, const RomCatalogue& catalogue) {
    const auto ids = basic_rom_ids(firmware.config.model);
    const auto missing =
        std::ranges::find(ids, nullptr, [&](auto id) { return catalogue.find(id); });
    if (preference == Preference::original && missing != ids.end())
        refuse_missing(*missing);

    const bool original = preference != Preference::free && missing == ids.end();
    Bytes roms;
    for (std::size_t slot = 0; slot < ids.size(); ++slot) {
        const bool holds_basic = (ids.size() - slot) % 2 == 1;
        append(roms, original      ? ByteView(catalogue.find(ids[slot])->bytes)
                     : holds_basic ? embedded::opense()
                                   : embedded::opense_stub());
    }
    firmware.config.basic_rom = Rom(roms);
    firmware.basic = {original ? sinclair_name : opense_name,
                      preference != Preference::automatic ? as_asked
                      : original ? "found in " + catalogue.find(ids.front())->source
                                 : not_found(*missing),
                      original};
}

void choose_dos(Firmware& firmware, Preference preference, const RomCatalogue& catalogue,
                bool has_system_file) {
    const Interface board = firmware.config.interface;
    const std::string_view id = board == Interface::plusd ? "plusd" : "disciple";
    const FoundRom* original = catalogue.find(id);
    // G+DOS 1 runs the same system files as 1a. GDOS 2 runs none of GDOS 3's, so it must be asked
    // for.
    if (original == nullptr && (board == Interface::plusd || preference == Preference::original))
        original = catalogue.find(board == Interface::plusd ? "plusd-v1" : "disciple-v2");

    if (preference == Preference::original && original == nullptr)
        refuse_missing(id);
    if (preference == Preference::original && !firmware.basic.original)
        throw Error(fmt::format("{} needs Sinclair BASIC, but OpenSE is in use: {}",
                                original->kind->title, firmware.basic.reason));

    const auto use_free = [&](std::string reason) {
        firmware.config.dos_rom =
            Rom(board == Interface::plusd ? embedded::dos_plusd() : embedded::dos_disciple());
        firmware.dos = {free_dos_name, std::move(reason)};
    };
    if (preference == Preference::free)
        return use_free(as_asked);
    if (original == nullptr)
        return use_free(not_found(id));
    if (!firmware.basic.original)
        return use_free(fmt::format("{} does not work with OpenSE", original->kind->title));
    if (preference == Preference::automatic && !has_system_file)
        return use_free(fmt::format("{} needs a disk in drive 1 with a system file, {}",
                                    original->kind->title, system_file_mask(board)));
    firmware.config.dos_rom = Rom(original->bytes);
    firmware.dos = {std::string(original->kind->title),
                    preference == Preference::original ? as_asked : "the disk has its system file",
                    true};
}

} // namespace

Firmware choose_firmware(const MachineRequest& request, const RomCatalogue& catalogue,
                         const filesystem::Volume* boot_disk) {
    const std::vector<Interface> systems = system_files_on(boot_disk);
    const Interface board =
        request.interface.value_or(systems.empty() ? Interface::disciple : systems.front());
    Firmware firmware{{request.model, board, {}, {}}, {}, {"No DOS", "there is no interface"}};
    choose_basic(firmware, request.basic, catalogue);
    if (board != Interface::none)
        choose_dos(firmware, request.dos, catalogue,
                   std::ranges::find(systems, board) != systems.end());
    return firmware;
}

Firmware firmware_in(const machine::Machine& machine, const std::string& reason) {
    const auto identify = [](ByteView rom) {
        return std::ranges::find(known_roms, checksum(rom), &KnownRom::checksum);
    };
    const bool sinclair = identify(machine.memory().basic_rom()) != known_roms.end();
    Firmware firmware{{machine.model().model, machine.interface(), machine.memory().rom(), {}},
                      {sinclair ? sinclair_name : opense_name, reason, sinclair},
                      {"No DOS", reason}};
    if (machine.board()) {
        firmware.config.dos_rom = machine.board()->rom();
        const auto* known = identify(firmware.config.dos_rom.bytes());
        firmware.dos.original = known != known_roms.end();
        firmware.dos.name = firmware.dos.original ? known->title : free_dos_name;
    }
    return firmware;
}

} // namespace acolyte::media
