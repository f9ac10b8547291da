#include "acolyte/spectrum/memory.hpp"

#include "acolyte/core/error.hpp"

namespace acolyte::spectrum {

constexpr std::size_t bank_count = 8;

Memory::Memory(Model model, Rom basic)
    : spec_(&spec_of(model)), rom_(std::move(basic)), ram_(bank_count * bank_size) {
    if (!rom_fits())
        throw Error("a " + std::string(spec_->name) + " needs " +
                    std::to_string(spec_->rom_count * bank_size / kib) + "K of ROM");
}

bool Memory::rom_fits() const {
    return rom_.bytes().size() == spec_->rom_count * bank_size;
}

void Memory::write_paging(u8 value) {
    if (spec_->has_paging && !bit(paging_, 5))
        paging_ = value & 0x3F;
}

ByteView Memory::selected_rom() const {
    return rom_.bytes().subspan(bit(paging_, 4) ? bank_size : 0, bank_size);
}

unsigned Memory::bank_at(u16 address) const {
    return address < 0x8000 ? 5 : address < 0xC000 ? 2 : paging_ & 7;
}

ByteView Memory::bank(unsigned number) const {
    return ByteView(ram_).subspan(number * bank_size, bank_size);
}

u8 Memory::peek(u16 address) const {
    return (address < bank_size ? selected_rom() : bank(bank_at(address)))[address % bank_size];
}

MemoryMap Memory::map() {
    MemoryMap map;
    for (std::size_t page = 0; page < MemoryMap::page_count; ++page) {
        const auto address = static_cast<u16>(page * MemoryMap::page_size);
        if (address < bank_size) {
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
    visitor.field("paging", paging_, spec_->has_paging ? 0x3F : 0);
}

} // namespace acolyte::spectrum
