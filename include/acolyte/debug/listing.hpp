// Code as the debugger shows it: with names, and with an RST's inline operand as part of it.
#pragma once

#include "acolyte/debug/symbols.hpp"
#include "acolyte/z80/disassembler.hpp"

namespace acolyte::debug {

struct ListedInstruction {
    u16 address = 0;
    Bytes bytes;
    std::string label;
    std::string text; ///< Such as `CALL MK_ALLOC` or `RST 8 ; HGFLE`.
    z80::Instruction::Flow flow{};
    const SourceLine* source = nullptr;
    std::string comment; ///< From Acolyte DOS's source.

    u16 next() const { return address + bytes.size(); }
};

ListedInstruction list_instruction(u16 address, const machine::Machine& machine,
                                   const Symbols& symbols);

/// The address of the instruction `count` before `address`. Code cannot be read backwards, so this
/// is where reading forwards from further back leads.
u16 instruction_before(u16 address, int count, const machine::Machine& machine);

/// The CALL or RST that a word on the stack follows. The word may be data that only looks so.
std::optional<u16> caller_before(u16 return_address, const machine::Machine& machine);

/// Such as "SZ-H-P-C".
std::string describe_flags(u8 flags);

} // namespace acolyte::debug
