#include "debug/engine/program_memory.hpp"

#include <algorithm>

namespace acolyte::debug {
namespace {

constexpr u16 top_slot = 0xC000;
constexpr u8 basic_bank = 0;
constexpr u8 editor_bank = 7;

// 128 BASIC keeps its paging routines in the 48K's printer buffer. While bank 7 is paged in, the
// stack is at the end of that buffer too, because BASIC's own is then hidden.
constexpr u16 paging_routines = 0x5B00;
constexpr u16 editor_stack_end = 0x5C00;
/// This is PUSH AF : PUSH BC : LD BC,7FFD, which starts the first of those routines.
constexpr std::array<u8, 5> paging_routines_start{0xF5, 0xC5, 0x01, 0xFD, 0x7F};

/// The editor waits in `BIT 5,(HL) : JR Z,$-2`, at addresses of ROM 0 that differ between models.
bool is_in_editor_key_loop(u16 address, const machine::Machine& machine) {
    constexpr std::array<u8, 4> loop{0xCB, 0x6E, 0x28, 0xFC};
    const ByteView rom = machine.memory().rom().bytes().first(spectrum::bank_size);
    const auto starts_at = [&](std::size_t start) {
        return start <= rom.size() - loop.size() &&
               std::ranges::equal(rom.subspan(start, loop.size()), loop);
    };
    return starts_at(address) || (address >= 2 && starts_at(address - 2));
}

} // namespace

Editor128 editor_128_state(const machine::Machine& machine) {
    const spectrum::Memory& memory = machine.memory();
    const z80::Registers& registers = machine.registers();
    if (memory.paging().all_ram() || memory.bank_at(top_slot) != editor_bank ||
        registers.sp <= paging_routines || registers.sp >= editor_stack_end)
        return Editor128::absent;
    for (u16 address = paging_routines; const u8 byte : paging_routines_start)
        if (machine.peek(address++) != byte)
            return Editor128::absent;
    if (memory.rom_number() == 0 && is_in_editor_key_loop(registers.pc, machine))
        return Editor128::waiting;
    // During an interrupt, the loop's address is on the stack.
    for (u16 slot = registers.sp; slot < editor_stack_end - 1; slot += 2)
        if (is_in_editor_key_loop(machine.peek_word(slot), machine))
            return Editor128::waiting;
    return Editor128::working;
}

Location in_basic_memory(const Location& location) {
    if (location.space != Location::Space::any || location.address < top_slot)
        return location;
    return {location.address, Location::Space::ram, basic_bank};
}

Location in_program_memory(const Location& location, const machine::Machine& machine) {
    return editor_128_state(machine) == Editor128::waiting ? in_basic_memory(location) : location;
}

std::vector<machine::Poke> pokes_to_basic_memory(u16 address, ByteView bytes) {
    using Target = machine::Poke::Target;
    std::vector<machine::Poke> pokes;
    for (const u8 byte : bytes) {
        const Target target = address >= top_slot ? Target::ram : Target::paged;
        if (pokes.empty() || pokes.back().target != target)
            pokes.push_back({address, {}, target, basic_bank});
        pokes.back().bytes.push_back(byte);
        ++address;
    }
    return pokes;
}

std::optional<machine::Machine> with_program_memory(const machine::Machine& machine) {
    if (editor_128_state(machine) != Editor128::waiting)
        return std::nullopt;
    const ByteView bank = machine.memory().bank(basic_bank);
    machine::Machine copy = machine;
    copy.apply(machine::Poke{top_slot, Bytes(bank.begin(), bank.end())});
    return copy;
}

} // namespace acolyte::debug
