#include "acolyte/spectrum/memory.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>

namespace acolyte::spectrum {

Memory::Memory(Model model, Rom basic)
    : spec_(&spec_of(model)), rom_(std::move(basic)), ram_(bank_count * bank_size) {
    if (!rom_fits())
        throw Error("a " + std::string(spec_->name) + " needs " +
                    std::to_string(spec_->rom_count * bank_size / kib) + "K of ROM");
}

bool Memory::rom_fits() const {
    return rom_.bytes().size() == spec_->rom_count * bank_size;
}

Paging Memory::paging_after(u16 port, u8 value) const {
    Paging after = paging_;
    if (!spec_->has_128k() || paging_.locked())
        return after;
    if (spec_->has_gate_array() ? (port & 0xC002) == 0x4000 : (port & 0x8002) == 0)
        after.port_7ffd = value;
    else if (spec_->has_gate_array() && (port & 0xF002) == 0x1000)
        after.port_1ffd = value;
    return after;
}

void Memory::set_paging(Paging paging) {
    paging_.port_7ffd = spec_->has_128k() ? paging.port_7ffd & 0x3F : 0;
    paging_.port_1ffd = spec_->has_gate_array() ? paging.port_1ffd & 0x1F : 0;
}

bool Memory::basic_rom_selected() const {
    return !paging_.all_ram() && std::ranges::equal(selected_rom(), basic_rom());
}

unsigned Memory::bank_at(u16 address) const {
    constexpr std::array<std::array<u8, 4>, 4> all_ram_banks{
        {{0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}}};
    if (paging_.all_ram())
        return all_ram_banks[paging_.port_1ffd >> 1 & 3][address / bank_size];
    return address < 0x8000 ? 5 : address < 0xC000 ? 2 : paging_.port_7ffd & 7;
}

ByteView Memory::bank(unsigned number) const {
    return ram().subspan(number * bank_size, bank_size);
}

u8 Memory::peek(u16 address) const {
    return (in_rom(address) ? selected_rom() : bank(bank_at(address)))[address % bank_size];
}

MemoryMap Memory::map() {
    MemoryMap map;
    for (std::size_t page = 0; page < MemoryMap::page_count; ++page) {
        const auto address = static_cast<u16>(page * MemoryMap::page_size);
        if (in_rom(address)) {
            map.readable[page] = &selected_rom()[address];
            continue;
        }
        const unsigned number = bank_at(address);
        map.readable[page] = map.writable[page] = &ram_[number * bank_size + address % bank_size];
        map.contended[page] = bit(spec_->contended_banks, static_cast<int>(number));
    }
    return map;
}

void Memory::visit(StateVisitor& visitor) {
    visitor.part("rom", rom_);
    visitor.require(rom_fits(), "rom");
    visitor.block("ram", ram_);
    visitor.field("paging", paging_.port_7ffd, spec_->has_128k() ? 0x3F : 0);
    visitor.field("paging_1ffd", paging_.port_1ffd, spec_->has_gate_array() ? 0x1F : 0);
}

} // namespace acolyte::spectrum
