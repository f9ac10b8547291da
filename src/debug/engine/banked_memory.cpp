#include "debug/engine/banked_memory.hpp"

#include "acolyte/core/error.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {
namespace {

bool machine_has_ram_bank(const machine::Machine& machine, unsigned bank) {
    return machine.model().has_128k() || bank == 5 || bank == 2 || bank == 0;
}

u16 usual_start_of_ram_bank(unsigned bank) {
    return bank == 5 ? 0x4000 : bank == 2 ? 0x8000 : 0xC000;
}

} // namespace

std::vector<Location> banks_of(const machine::Machine& machine) {
    std::vector<Location> banks;
    for (u8 bank = 0; bank < spectrum::bank_count; ++bank)
        if (machine_has_ram_bank(machine, bank))
            banks.push_back({usual_start_of_ram_bank(bank), Location::Space::ram, bank});
    for (u8 rom = 0; rom < machine.model().rom_count; ++rom)
        banks.push_back({0, Location::Space::rom, rom});
    if (machine.board())
        banks.push_back({0, Location::Space::shadow});
    return banks;
}

std::string bank_name(const Location& location) {
    const std::string text = location.text();
    return location.space == Location::Space::any ? "" : text.substr(0, text.find(':'));
}

void require_bank(const Location& location, const machine::Machine& machine) {
    switch (location.space) {
    case Location::Space::any: return;
    case Location::Space::ram:
        if (!machine_has_ram_bank(machine, location.bank))
            throw Error(
                fmt::format("a 48K has no ram{}; its RAM is ram5, ram2 and ram0", location.bank));
        return;
    case Location::Space::rom:
        if (location.bank >= machine.model().rom_count)
            throw Error(fmt::format("a {} has no rom{}", machine.model().name, location.bank));
        return;
    default:
        if (!machine.board())
            throw Error("there is no disk interface, so there is no shadow memory");
    }
}

std::size_t room_at(const Location& location) {
    const std::size_t size = location.space == Location::Space::any ? 0x10000 : spectrum::bank_size;
    return size - location.address % size;
}

Location offset_by(Location location, std::size_t distance) {
    location.address = static_cast<u16>(location.address + distance);
    return location;
}

Location pinned(const Location& location, const machine::Machine& machine) {
    const u16 address = location.address;
    switch (location.space) {
    case Location::Space::any:
        // Unlike `location_of`, this leaves out a board that only the next fetch will page in.
        if (address < spectrum::bank_size && !machine.shadow() && machine.about_to_trap())
            return {address, Location::Space::rom, static_cast<u8>(machine.memory().rom_number())};
        return location_of(address, machine);
    case Location::Space::gdos_3d:
    case Location::Space::acolyte_dos: {
        // A DISCiPLE's DOS has its addresses from when the board's RAM is at 0000.
        const bool moved =
            machine.interface() == mgt::Interface::disciple && !machine.board()->swapped();
        return {static_cast<u16>(moved ? address ^ mgt::rom_size : address),
                Location::Space::shadow};
    }
    default: return location;
    }
}

Location usual_address_of(const Location& location, const machine::Machine& machine) {
    Location byte = pinned(location, machine);
    if (byte.space == Location::Space::ram)
        byte.address = usual_start_of_ram_bank(byte.bank) + byte.address % spectrum::bank_size;
    return byte;
}

machine::Machine with_bank_paged_in(const Location& location, const machine::Machine& machine) {
    machine::Machine copy = machine;
    if (location.is_at(location.address, machine))
        return copy;
    // Only an event can change a machine's paging from outside, and only a snapshot holds that.
    machine::Snapshot snapshot = machine.snapshot();
    spectrum::Paging& paging = snapshot.paging;
    paging.port_1ffd &= 0x04;
    snapshot.registers = {};
    if (location.space == Location::Space::ram) {
        paging.port_7ffd = (paging.port_7ffd & ~7) | location.bank;
    } else if (location.space == Location::Space::rom) {
        paging = {static_cast<u8>((paging.port_7ffd & ~0x10) | (location.bank & 1) << 4),
                  static_cast<u8>((location.bank & 2) << 1)};
        if (snapshot.board)
            snapshot.board->paged_in = false;
    } else if (!machine.memory().paging().all_ram()) {
        // A snapshot would unswap a DISCiPLE. But code sees the board as it is from a trap address.
        snapshot.registers.pc = 0x0008;
        copy.apply(machine::SetRegisters{snapshot.registers});
        return copy;
    } else {
        snapshot.board.value().paged_in = true;
    }
    copy.apply(machine::Restore{std::move(snapshot)});
    return copy;
}

bool is_rom(const Location& location, const machine::Machine& machine) {
    const Location byte = pinned(location, machine);
    if (byte.space == Location::Space::shadow)
        return (byte.address >= mgt::rom_size) == machine.board().value().swapped();
    return byte.space == Location::Space::rom;
}

u8 peek_at(const Location& location, const machine::Machine& machine) {
    if (location.space == Location::Space::any)
        return machine.peek(location.address);
    const Location byte = pinned(location, machine);
    const std::size_t offset = byte.address % spectrum::bank_size;
    if (byte.space == Location::Space::shadow)
        return machine.board().value().peek(offset);
    if (byte.space == Location::Space::rom)
        return machine.memory().rom().bytes()[byte.bank * spectrum::bank_size + offset];
    return machine.memory().bank(byte.bank)[offset];
}

machine::Poke poke_at(const Location& location, Bytes bytes, const machine::Machine& machine) {
    using Target = machine::Poke::Target;
    if (location.space == Location::Space::any)
        return {location.address, std::move(bytes)};
    require_bank(location, machine);
    const Location start = pinned(location, machine);
    if (bytes.size() > room_at(start))
        throw Error(fmt::format("{} bytes do not fit between {} and the end of that bank",
                                bytes.size(), start.text()));
    for (std::size_t i = 0; i < bytes.size(); ++i)
        if (is_rom(offset_by(start, i), machine))
            throw Error(
                fmt::format("{} is ROM, which cannot be changed", offset_by(start, i).text()));
    return {start.address, std::move(bytes),
            start.space == Location::Space::ram ? Target::ram : Target::shadow, start.bank};
}

} // namespace acolyte::debug
