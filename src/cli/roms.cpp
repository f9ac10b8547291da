#include "roms.hpp"

#include "acolyte/core/error.hpp"
#include "report.hpp"

#include <fmt/core.h>

namespace acolyte::cli {

void list_roms(const session::Options& options) {
    const session::Session session(options, report);
    std::cout << "Original ROMs\n";
    for (const media::KnownRom& rom : media::known_roms) {
        const media::FoundRom* found = session.catalogue().find(rom.id);
        std::cout << fmt::format("  {:26}{:08x}  {}\n", rom.title, rom.checksum,
                                 found != nullptr ? printable(found->source) : "not found");
    }
    const media::Firmware& firmware = session.firmware();
    std::cout << fmt::format("\nIn use ({}, {})\n", session.machine().model().name,
                             name_of(firmware.config.interface));
    for (const media::Choice& choice : {firmware.basic, firmware.dos})
        std::cout << fmt::format("  {:16}{}\n", choice.name, printable(choice.reason));
}

void import_roms(const std::vector<media::Path>& paths) {
    media::RomCatalogue catalogue;
    std::string problems;
    for (const media::Path& path : paths) {
        try {
            if (catalogue.scan(path) == 0)
                throw Error(path.string() + ": holds no ROM that Acolyte knows");
        } catch (const Error& error) {
            problems += (problems.empty() ? "" : "; ") + std::string(error.what());
        }
    }
    for (const media::KnownRom& rom : media::known_roms)
        if (const media::FoundRom* found = catalogue.find(rom.id))
            std::cout << fmt::format("{:26}{}\n", rom.title,
                                     printable(import_rom(*found).string()));
    if (!problems.empty())
        throw Error(problems);
}

} // namespace acolyte::cli
