// ROM, RAM and the paging ports. A 48K is the same with banks 5, 2 and 0 fixed in place.
#pragma once

#include "acolyte/spectrum/model.hpp"
#include "acolyte/spectrum/rom.hpp"

namespace acolyte::spectrum {

constexpr std::size_t bank_size = 16 * kib;
constexpr std::size_t bank_count = 8;

/// What the Z80 sees at each address. It is derived from the state and points into it.
struct MemoryMap {
    /// Pages are 8K because a disk interface splits the ROM's place in two.
    static constexpr int page_bits = 13;
    static constexpr std::size_t page_size = 1 << page_bits;
    static constexpr std::size_t page_count = 8;

    std::array<const u8*, page_count> readable{};
    std::array<u8*, page_count> writable{}; ///< Null for ROM.
    std::array<bool, page_count> contended{};

    static constexpr std::size_t page_of(u16 address) { return std::size_t{address} >> page_bits; }
    static constexpr std::size_t offset_of(u16 address) { return address % page_size; }
};

/// The two paging latches.
struct Paging {
    /// Bits 0-2 bank at C000, 3 screen from bank 7, 4 ROM, 5 lock both latches until reset.
    u8 port_7ffd = 0;
    /// On a +2A. Bit 0 all RAM, as bits 1-2 arrange it; otherwise bit 2 is the ROM's high bit.
    u8 port_1ffd = 0;

    bool locked() const { return bit(port_7ffd, 5); }
    bool all_ram() const { return bit(port_1ffd, 0); }
    bool operator==(const Paging&) const = default;
};

class Memory {
public:
    /// `basic` holds the model's 16K ROMs, one after another.
    Memory(Model model, Rom basic);

    /// What the latches would hold after this write, to any port.
    Paging paging_after(u16 port, u8 value) const;
    const Paging& paging() const { return paging_; }
    /// Bits that the model lacks are dropped.
    void set_paging(Paging paging);

    MemoryMap map();
    u8 peek(u16 address) const;
    /// The bank at an address that is not in ROM.
    unsigned bank_at(u16 address) const;
    ByteView bank(unsigned number) const;
    /// All the banks, in order.
    ByteView ram() const { return ram_; }
    std::span<u8> ram() { return ram_; }
    /// See `Machine::large_blocks`.
    Bytes* large_block() { return &ram_; }
    unsigned screen_bank() const { return bit(paging_.port_7ffd, 3) ? 7 : 5; }
    ByteView screen() const { return bank(screen_bank()); }

    const Rom& rom() const { return rom_; }
    /// Which ROM is at 0000, unless all is RAM.
    unsigned rom_number() const {
        return (paging_.port_1ffd >> 1 & 2) | (paging_.port_7ffd >> 4 & 1);
    }
    /// The ROM with 48 BASIC and the font.
    ByteView basic_rom() const { return rom_.bytes().last(bank_size); }
    /// OpenSE is in both of a +2A's odd places.
    bool basic_rom_selected() const;

    void visit(StateVisitor& visitor);

private:
    ByteView selected_rom() const {
        return rom_.bytes().subspan(rom_number() * bank_size, bank_size);
    }
    bool in_rom(u16 address) const { return address < bank_size && !paging_.all_ram(); }
    bool rom_fits() const;

    const ModelSpec* spec_;
    Rom rom_;
    Bytes ram_;
    Paging paging_;
};

} // namespace acolyte::spectrum
