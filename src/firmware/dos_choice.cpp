#include "firmware/dos_choice.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/media/archive.hpp"
#include "acolyte/media/embedded.hpp"
#include "firmware/board_rom.hpp"
#include "firmware/reasons.hpp"
#include "firmware/system_file_search.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>
#include <utility>

namespace acolyte::media {
namespace {

using mgt::Interface;
using spectrum::Model;
using spectrum::Rom;
using Dos = SystemFile::Dos;

/// These are the checksums of Acolyte DOS for each board in earlier releases. Saved states and
/// recordings from those releases hold those ROMs.
constexpr std::array<u32, 4> released_free_dos{0x5f058165, 0xc07f42f6, 0x153fe38e, 0xf489cde6};

ByteView free_dos_rom(Interface board) {
    return board == Interface::plusd ? embedded::dos_plusd() : embedded::dos_disciple();
}

class DosChooser {
public:
    DosChooser(const MachineRequest& request, const RomCatalogue& catalogue,
               const filesystem::Volume* disk)
        : request_(request), catalogue_(catalogue),
          systems_on_disk_(disk != nullptr ? system_files_on(*disk) : std::vector<SystemFile>()),
          has_long_directory_(disk != nullptr && has_long_directory(*disk)) {}

    void choose(Firmware& firmware) const {
        firmware.config.interface = request_.interface.value_or(likely_board());
        if (request_.dos_rom)
            use_named_rom(firmware, *request_.dos_rom);
        else if (firmware.config.interface != Interface::none)
            use_preferred_rom(firmware);
    }

private:
    bool wants_original() const {
        return request_.dos == Preference::original ||
               request_.dos == Preference::original_if_usable;
    }

    /// Returns the board to use if the user has named none: the one that the disk's system file is
    /// for, or a +D if only that can give the original DOS that was asked for, or else a DISCiPLE.
    Interface likely_board() const {
        for (const SystemFile& system : systems_on_disk_)
            if (system.board() != Interface::none)
                return system.board();
        const auto can_boot = [&](Interface board) {
            return original_rom(board) != nullptr && imported_system(board) != nullptr;
        };
        // GDOS does not start on a +2A.
        const bool only_plusd_will_do =
            can_boot(Interface::plusd) &&
            (!can_boot(Interface::disciple) ||
             request_.model.value_or(request_.usual_model) == Model::plus2a ||
             (has_long_directory_ && imported_system(Interface::plusd)->dos == Dos::beta_dos));
        return wants_original() && only_plusd_will_do ? Interface::plusd : Interface::disciple;
    }

    /// Returns the board's standard ROM, or null. The early ROMs, GDOS 2 and G+DOS 1, run none of
    /// the later system files. One of them is a fallback only if the user insists on an original,
    /// or the disk has an early G+DOS.
    const FoundRom* original_rom(Interface board) const {
        const bool plusd = board == Interface::plusd;
        if (const FoundRom* later = catalogue_.find(plusd ? "plusd" : "disciple"))
            return later;
        const SystemFile* on_disk = system_on_disk(board);
        const bool early_system =
            plusd && on_disk != nullptr && on_disk->dos == Dos::gplusdos &&
            text_of(on_disk->file.contents).find("G+DOS2") == std::string_view::npos;
        if (request_.dos != Preference::original && !early_system)
            return nullptr;
        return catalogue_.find(plusd ? "plusd-v1" : "disciple-v2");
    }

    /// Returns the boot disk's system file for this board, or null. Here and below, the board
    /// `none` stands for Uni-DOS, as it does in a SystemFile.
    const SystemFile* system_on_disk(Interface board) const {
        const auto found = std::ranges::find(systems_on_disk_, board, &SystemFile::board);
        return found != systems_on_disk_.end() ? &*found : nullptr;
    }

    /// Returns true if the original DOS of this system file, which may be null, would miss the
    /// files in the boot disk's long directory and take its tracks for free space.
    bool endangers_directory(const SystemFile* system) const {
        return has_long_directory_ && (system == nullptr || system->dos != Dos::beta_dos);
    }

    /// Returns the system file that an original ROM would boot, or null. The boot disk's own comes
    /// first.
    const SystemFile* system_for(Interface board) const {
        const SystemFile* on_disk = system_on_disk(board);
        return on_disk != nullptr ? on_disk : imported_system(board);
    }

    /// Returns the latest imported system file for this board, or null. It prefers Beta DOS for a
    /// disk with a long directory, and the board's own DOS for any other.
    const SystemFile* imported_system(Interface board) const {
        const SystemFile* best = nullptr;
        const auto suits = [&](const SystemFile& system) {
            return (system.dos == Dos::beta_dos) == has_long_directory_;
        };
        for (const SystemFile& system : catalogue_.system_files())
            if (system.board() == board && (best == nullptr || suits(system) || !suits(*best)))
                best = &system;
        return best;
    }

    static void require_sinclair_basic(const Firmware& firmware, std::string_view dos) {
        if (!firmware.basic.original)
            throw Error(fmt::format("{} needs Sinclair BASIC, but OpenSE is in use: {}", dos,
                                    firmware.basic.reason));
    }

    /// Handles `MachineRequest::dos_rom`. The ROM decides the board, unless the user has named one.
    void use_named_rom(Firmware& firmware, const std::string& wanted) const {
        Interface& board = firmware.config.interface;
        if (board == Interface::none)
            throw Error(wanted + ": a board's ROM needs --interface disciple or plusd");
        const BoardRom rom = find_board_rom(wanted, catalogue_, board);
        if (request_.interface && rom.board && rom.board != board)
            throw Error(fmt::format("{}: this ROM is for the {}, not the {}", wanted,
                                    name_of(*rom.board), name_of(board)));
        board = rom.board.value_or(board);
        set_dos_rom(firmware, Rom(rom.bytes), reason_as_asked);
        firmware.dos.name = rom.name;
        if (firmware.dos.original)
            require_sinclair_basic(firmware, rom.name);
        choose_system(firmware);
    }

    /// Handles `MachineRequest::dos`: uses the original if it can work, and else says why it
    /// cannot.
    void use_preferred_rom(Firmware& firmware) const {
        const Interface board = firmware.config.interface;
        const std::string_view id = board == Interface::plusd ? "plusd" : "disciple";
        const FoundRom* original = original_rom(board);
        if (request_.dos == Preference::original) {
            if (original == nullptr)
                throw_rom_missing(id);
            require_sinclair_basic(firmware, original->kind->title);
        }
        const auto use_free = [&](std::string reason) {
            set_dos_rom(firmware, Rom(free_dos_rom(board)), std::move(reason));
        };
        if (request_.dos == Preference::free)
            return use_free(reason_as_asked);
        if (original == nullptr)
            return use_free(reason_rom_missing(id));
        const std::string_view title = original->kind->title;
        if (!firmware.basic.original)
            return use_free(fmt::format("{} does not work with OpenSE", title));
        if (system_on_disk(board) == nullptr && request_.dos == Preference::automatic)
            return use_free(fmt::format("{} needs a disk in drive 1 with a system file, {}", title,
                                        system_file_mask(board)));
        if (system_for(board) == nullptr && request_.dos == Preference::original_if_usable)
            return use_free(fmt::format("{} needs its system disk or tape to be imported", title));
        if (endangers_directory(system_for(board)) && request_.dos != Preference::original)
            return use_free(fmt::format("{} would overwrite the disk's long directory", title));
        set_dos_rom(firmware, Rom(original->bytes),
                    wants_original() ? reason_as_asked : "the disk has its system file");
        choose_system(firmware);
    }

    /// Finds a system file for the chosen ROM, if it needs one.
    void choose_system(Firmware& firmware) const {
        const ByteView rom = firmware.config.dos_rom.bytes();
        if (!loads_mgt_system_file(rom) && !is_uni_dos(rom))
            return;
        const Interface board = is_uni_dos(rom) ? Interface::none : firmware.config.interface;
        const SystemFile* on_disk = system_on_disk(board);
        const SystemFile* system = system_for(board);
        if (system == nullptr) {
            firmware.lacks_system = true;
            return;
        }
        if (on_disk == nullptr)
            firmware.dos.reason += ", with the imported " + system->title;
        if (on_disk == nullptr || request_.skip_auto_file)
            firmware.boot_system = *system;
        if (system->dos == Dos::beta_dos)
            firmware.dos.reason +=
                ", on the ROM of " + std::exchange(firmware.dos.name, "Beta DOS");
        if (endangers_directory(system))
            firmware.dos.reason += reason_long_directory_at_risk;
    }

    const MachineRequest& request_;
    const RomCatalogue& catalogue_;
    std::vector<SystemFile> systems_on_disk_;
    bool has_long_directory_;
};

} // namespace

void choose_dos(Firmware& firmware, const MachineRequest& request, const RomCatalogue& catalogue,
                const filesystem::Volume* boot_disk) {
    DosChooser(request, catalogue, boot_disk).choose(firmware);
}

void set_dos_rom(Firmware& firmware, const Rom& rom, std::string reason) {
    const KnownRom* known = recognise_rom(rom.bytes());
    const u32 crc = checksum(rom.bytes());
    const bool is_free = std::ranges::equal(rom.bytes(), free_dos_rom(firmware.config.interface)) ||
                         std::ranges::count(released_free_dos, crc) > 0;
    firmware.config.dos_rom = rom;
    firmware.dos = {known != nullptr ? std::string(known->title)
                    : is_free        ? "Acolyte DOS"
                                     : fmt::format("ROM {:08x}", crc),
                    std::move(reason),
                    known != nullptr || loads_mgt_system_file(rom.bytes()) ||
                        is_uni_dos(rom.bytes())};
    firmware.boot_system.reset();
    firmware.lacks_system = false;
}

} // namespace acolyte::media
