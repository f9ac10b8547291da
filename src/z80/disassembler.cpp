// Opcodes are decoded by their octal fields, xxyyyzzz, as in the processor. Each gives a pattern,
// in which a small letter stands for an operand:
//   n a byte, w a word, e a relative jump, m (HL) or (IX+d), p HL or IX, h and l its halves.
#include "acolyte/z80/disassembler.hpp"

#include <fmt/core.h>

namespace acolyte::z80 {
namespace {

using Flow = Instruction::Flow;
using Names = std::array<std::string_view, 8>;

constexpr Names operands{"B", "C", "D", "E", "h", "l", "m", "A"};
constexpr Names plain_operands{"B", "C", "D", "E", "H", "L", "m", "A"};
constexpr Names conditions{"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
constexpr Names arithmetic{"ADD A,", "ADC A,", "SUB ", "SBC A,", "AND ", "XOR ", "OR ", "CP "};
constexpr std::array<std::string_view, 4> pairs{"BC", "DE", "p", "SP"};

struct Pattern {
    std::string text;
    Flow flow = Flow::onward;
};

Pattern first_quarter(int y, int z) {
    constexpr Names loads{"LD (BC),A", "LD A,(BC)", "LD (DE),A", "LD A,(DE)",
                          "LD (w),p",  "LD p,(w)",  "LD (w),A",  "LD A,(w)"};
    constexpr Names adjusts{"RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"};
    const bool q = bit(y, 0);
    switch (z) {
    case 0:
        if (y < 2)
            return {q ? "EX AF,AF'" : "NOP"};
        return {y == 2   ? "DJNZ e"
                : y == 3 ? "JR e"
                         : fmt::format("JR {},e", conditions[y - 4]),
                Flow::jump};
    case 1:
        return {q ? fmt::format("ADD p,{}", pairs[y / 2]) : fmt::format("LD {},w", pairs[y / 2])};
    case 2: return {std::string(loads[y])};
    case 3: return {fmt::format("{} {}", q ? "DEC" : "INC", pairs[y / 2])};
    case 4:
    case 5: return {fmt::format("{} {}", z == 4 ? "INC" : "DEC", operands[y])};
    case 6: return {fmt::format("LD {},n", operands[y])};
    default: return {std::string(adjusts[y])};
    }
}

Pattern last_quarter(int y, int z) {
    constexpr Names pops{"POP BC", "RET", "POP DE", "EXX", "POP p", "JP (p)", "POP AF", "LD SP,p"};
    constexpr Names assorted{"JP w",      "",         "OUT (n),A", "IN A,(n)",
                             "EX (SP),p", "EX DE,HL", "DI",        "EI"};
    constexpr Names pushes{"PUSH BC", "CALL w", "PUSH DE", "", "PUSH p", "", "PUSH AF", ""};
    switch (z) {
    case 0: return {fmt::format("RET {}", conditions[y]), Flow::ret};
    case 1: return {std::string(pops[y]), y == 1 ? Flow::ret : y == 5 ? Flow::jump : Flow::onward};
    case 2: return {fmt::format("JP {},w", conditions[y]), Flow::jump};
    case 3: return {std::string(assorted[y]), y == 0 ? Flow::jump : Flow::onward};
    case 4: return {fmt::format("CALL {},w", conditions[y]), Flow::call};
    case 5: return {std::string(pushes[y]), y == 1 ? Flow::call : Flow::onward};
    case 6: return {fmt::format("{}n", arithmetic[y])};
    default: return {fmt::format("RST {:X}", y * 8), Flow::restart};
    }
}

Pattern base_pattern(u8 opcode) {
    const int y = opcode >> 3 & 7;
    const int z = opcode & 7;
    if (opcode == 0x76)
        return {"HALT", Flow::halt};
    const Names& names = y == 6 || z == 6 ? plain_operands : operands;
    switch (opcode >> 6) {
    case 0: return first_quarter(y, z);
    case 1: return {fmt::format("LD {},{}", names[y], names[z])};
    case 2: return {fmt::format("{}{}", arithmetic[y], operands[z])};
    default: return last_quarter(y, z);
    }
}

Pattern cb_pattern(u8 opcode, bool indexed) {
    constexpr Names shifts{"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"};
    constexpr std::array bit_operations{"", "BIT", "RES", "SET"};
    const int x = opcode >> 6;
    const int y = opcode >> 3 & 7;
    const std::string_view operand = plain_operands[opcode & 7];
    std::string text =
        x == 0 ? fmt::format("{} ", shifts[y]) : fmt::format("{} {},", bit_operations[x], y);
    text += indexed ? "m" : operand;
    return {indexed && x != 1 && operand != "m" ? fmt::format("{},{}", text, operand) : text};
}

Pattern ed_pattern(u8 opcode) {
    constexpr Names specials{"LD I,A", "LD R,A", "LD A,I", "LD A,R", "RRD", "RLD", "", ""};
    constexpr std::array blocks{"LDI",  "CPI",  "INI",  "OUTI", "LDD",  "CPD",  "IND",  "OUTD",
                                "LDIR", "CPIR", "INIR", "OTIR", "LDDR", "CPDR", "INDR", "OTDR"};
    const int y = opcode >> 3 & 7;
    const int z = opcode & 7;
    if ((opcode & 0xE4) == 0xA0)
        return {blocks[(y - 4) * 4 + z], y >= 6 ? Flow::repeat : Flow::onward};
    if (opcode >> 6 != 1)
        return {};
    const std::string_view pair = pairs[y / 2];
    switch (z) {
    case 0: return {fmt::format("IN {},(C)", y == 6 ? "F" : plain_operands[y])};
    case 1: return {fmt::format("OUT (C),{}", y == 6 ? "0" : plain_operands[y])};
    case 2: return {fmt::format("{} HL,{}", bit(y, 0) ? "ADC" : "SBC", pair)};
    case 3: return {bit(y, 0) ? fmt::format("LD {},(w)", pair) : fmt::format("LD (w),{}", pair)};
    case 4: return {"NEG"};
    case 5: return {y == 1 ? "RETI" : "RETN", Flow::ret};
    case 6: return {fmt::format("IM {}", std::max((y & 3) - 1, 0))};
    default: return {std::string(specials[y])};
    }
}

/// Fills in a pattern from the operand bytes, which start at `next`.
Instruction fill(const Pattern& pattern, u16 address, const std::array<u8, 4>& bytes, int next,
                 std::string_view pointer) {
    Instruction instruction{{}, 0, pattern.flow, {}};
    std::string& text = instruction.text;
    const bool indexed = pointer != "HL";
    for (const char letter : pattern.text) {
        if (letter == 'n') {
            text += fmt::format("${:02X}", bytes.at(next++));
        } else if (letter == 'w' || letter == 'e') {
            next += letter == 'w' ? 2 : 1;
            instruction.address =
                letter == 'w' ? word_at(bytes, next - 2)
                              : address + next + static_cast<std::int8_t>(bytes.at(next - 1));
            text += fmt::format("${:04X}", *instruction.address);
        } else if (letter == 'm' && indexed) {
            const u8 distance = bytes.at(next++);
            text += fmt::format("({}{}${:02X})", pointer, bit(distance, 7) ? '-' : '+',
                                bit(distance, 7) ? 0x100 - distance : distance);
        } else if (letter == 'h' || letter == 'l') {
            text += fmt::format("{}{}", indexed ? pointer : "", letter == 'h' ? 'H' : 'L');
        } else {
            text += letter == 'm'   ? "(HL)"
                    : letter == 'p' ? std::string(pointer)
                                    : std::string(1, letter);
        }
    }
    instruction.length = next;
    return instruction;
}

} // namespace

Instruction disassemble(u16 address, std::array<u8, 4> bytes) {
    if (bytes[0] == 0xCB)
        return fill(cb_pattern(bytes[1], false), address, bytes, 2, "HL");
    if (bytes[0] == 0xED) {
        const Pattern pattern = ed_pattern(bytes[1]);
        return pattern.text.empty() ? fill({"DEFB n,n"}, address, bytes, 0, "HL")
                                    : fill(pattern, address, bytes, 2, "HL");
    }
    if (bytes[0] != 0xDD && bytes[0] != 0xFD)
        return fill(base_pattern(bytes[0]), address, bytes, 1, "HL");

    const std::string_view pointer = bytes[0] == 0xDD ? "IX" : "IY";
    if (bytes[1] == 0xCB) {
        Instruction instruction = fill(cb_pattern(bytes[3], true), address, bytes, 2, pointer);
        instruction.length = 4;
        return instruction;
    }
    const Pattern pattern = base_pattern(bytes[1]);
    if (pattern.text.find_first_of("mphl") == std::string::npos)
        return fill({"DEFB n"}, address, bytes, 0, "HL");
    return fill(pattern, address, bytes, 2, pointer);
}

} // namespace acolyte::z80
