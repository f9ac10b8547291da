#include "acolyte/media/firmware.hpp"

#include "acolyte/core/error.hpp"
#include "firmware/basic_choice.hpp"
#include "firmware/dos_choice.hpp"
#include "firmware/reasons.hpp"
#include "firmware/system_file_search.hpp"

namespace acolyte::media {

using mgt::Interface;
using spectrum::Rom;

Firmware choose_firmware(const MachineRequest& request, const RomCatalogue& catalogue,
                         const filesystem::Volume* boot_disk) {
    Firmware firmware{{request.model.value_or(request.usual_model),
                       Interface::none,
                       {},
                       {},
                       request.timing.value_or(spectrum::Timing::early)},
                      {},
                      {"No DOS", "there is no interface"}};
    choose_basic(firmware, request.basic, catalogue);
    choose_dos(firmware, request, catalogue, boot_disk);
    return firmware;
}

Firmware choose_firmware(MachineRequest request, const RomCatalogue& catalogue,
                         const filesystem::Volume* boot_disk, const SnapshotFile& file) {
    const auto& board = file.snapshot.board;
    request.model = request.model.value_or(file.snapshot.model);
    request.timing = request.timing.value_or(file.late_timing ? spectrum::Timing::late
                                                              : spectrum::Timing::early);
    if (board)
        request.interface = request.interface.value_or(board->interface);
    Firmware firmware = choose_firmware(request, catalogue, boot_disk);
    if (!board)
        return firmware;

    // A snapshot that has no board ROM in it was made with G+DOS. The board's RAM is of use only to
    // the DOS that filled it, so that DOS is chosen unless the user has asked for another. If the
    // board is paged in, the snapshot is running that DOS, and the user's request is overruled.
    const FoundRom* original = catalogue.find("plusd");
    const ByteView rom = !board->rom.empty()   ? board->rom
                         : original != nullptr ? ByteView(original->bytes)
                                               : ByteView();
    const bool usable =
        request.interface == board->interface && !rom.empty() && !board->ram.empty();
    const bool dos_unspecified =
        !request.dos_rom &&
        (request.dos == Preference::automatic || request.dos == Preference::original_if_usable);
    if (usable && (board->paged_in || dos_unspecified))
        set_dos_rom(firmware, Rom(rom), "from the snapshot");
    else if (board->paged_in && rom.empty())
        throw_rom_missing("plusd");
    else if (board->paged_in && board->ram.empty())
        throw Error("the snapshot was made with a +D paged in, but does not hold its RAM");
    else if (board->paged_in)
        throw Error("the snapshot was made with a +D paged in, and needs one");
    return firmware;
}

Firmware firmware_in(const machine::Machine& machine, const std::string& reason) {
    const bool sinclair = recognise_rom(machine.memory().basic_rom()) != nullptr;
    Firmware firmware{{machine.model().model,
                       machine.interface(),
                       machine.memory().rom(),
                       {},
                       machine.model().timing},
                      {basic_name(sinclair), reason, sinclair},
                      {"No DOS", reason}};
    if (machine.board())
        set_dos_rom(firmware, machine.board()->rom(), reason);
    if (firmware.dos.original && holds_beta_dos(machine.board().value().ram()))
        firmware.dos.name = "Beta DOS";
    return firmware;
}

} // namespace acolyte::media
