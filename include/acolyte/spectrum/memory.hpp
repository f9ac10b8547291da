// ROM, RAM and the 128K's paging port. A 48K is the same with banks 5, 2 and 0 fixed in place.
#pragma once

#include "acolyte/spectrum/model.hpp"
#include "acolyte/spectrum/rom.hpp"

namespace acolyte::spectrum {

constexpr std::size_t bank_size = 16 * kib;

/// What the Z80 sees at each address. It is derived from the state and points into it.
struct MemoryMap {
    /// Pages are 8K because a disk interface splits the ROM's place in two.
    static constexpr int page_bits = 13;
    static constexpr std::size_t page_size = 1 << page_bits;
    static constexpr std::size_t page_count = 8;

    std::array<const u8*, page_count> readable{};
    std::array<u8*, page_count> writable{}; ///< Null for ROM.
    std::array<bool, page_count> contended{};

    static constexpr std::size_t page_of(u16 address) { return address >> page_bits; }
    static constexpr std::size_t offset_of(u16 address) { return address % page_size; }
};

class Memory {
public:
    /// `basic` holds the model's 16K ROMs, one after another.
    Memory(Model model, Rom basic);

    static constexpr bool is_paging_port(u16 port) { return (port & 0x8002) == 0; }
    /// Bits 0-2 bank at C000, 3 screen from bank 7, 4 ROM, 5 lock until reset.
    void write_paging(u8 value);
    u8 paging() const { return paging_; }
    void reset() { paging_ = 0; }

    MemoryMap map();
    u8 peek(u16 address) const;
    ByteView bank(unsigned number) const;
    /// The bank that the ULA shows.
    ByteView screen() const { return bank(bit(paging_, 3) ? 7 : 5); }
    const Rom& rom() const { return rom_; }
    /// The ROM with 48 BASIC and the font.
    ByteView basic_rom() const { return rom_.bytes().last(bank_size); }
    bool basic_rom_selected() const { return selected_rom().data() == basic_rom().data(); }

    void visit(StateVisitor& visitor);

private:
    ByteView selected_rom() const;
    unsigned bank_at(u16 address) const;
    bool rom_fits() const;

    const ModelSpec* spec_;
    Rom rom_;
    Bytes ram_;
    u8 paging_ = 0;
};

} // namespace acolyte::spectrum
