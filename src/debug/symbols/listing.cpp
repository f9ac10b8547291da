#include "acolyte/debug/listing.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/debug/command_codes.hpp"
#include "debug/symbols/opcodes.hpp"

#include <fmt/core.h>

namespace acolyte::debug {

using machine::Machine;

namespace {

/// Names the byte that follows an RST 8. It is the number of a BASIC report less 1, or else a
/// command code.
std::string describe_rst_8_operand(u8 code) {
    constexpr std::string_view reports = "0123456789ABCDEFGHIJKLMNOPQR";
    const u8 report = code + 1;
    if (report < reports.size())
        return fmt::format("BASIC report {}", reports[report]);
    const CommandCode known = command_code(code);
    return find_command_code(known.name) ? std::string(known.name)
                                         : fmt::format("code ${:02X}", code);
}

/// Disassembles one instruction, and makes the bytes that a restart skips part of it.
z80::Instruction decode_with_operand(u16 address, const Machine& machine) {
    std::array<u8, 4> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = peek_code(address + i, machine);
    z80::Instruction instruction = z80::disassemble(address, bytes);
    const auto add_operand = [&](int length, const std::string& meaning) {
        instruction.length += length;
        instruction.text += " ; " + meaning;
    };
    // What a restart does depends on what is at 0000, not on where it is called from.
    if (in_shadow(0, machine)) {
        if (bytes[0] == opcode::rst_10)
            add_operand(2, fmt::format("call BASIC at ${:04X}", word_at(bytes, 1)));
        else if (bytes[0] == opcode::rst_20)
            add_operand(1, fmt::format("error {}, {}", bytes[1], error_message(bytes[1])));
    } else if (bytes[0] == opcode::rst_8 && !machine.memory().paging().all_ram()) {
        add_operand(1, describe_rst_8_operand(bytes[1]));
    }
    return instruction;
}

/// Returns the comment at the end of a line of Acolyte DOS's source, or an empty string.
std::string built_in_comment(const SourceLine& source, const Symbols& symbols) {
    constexpr std::string_view marker = " ; ";
    const std::vector<std::string>* lines = symbols.built_in_text(source.file);
    if (lines == nullptr)
        return {};
    const std::string_view line = lines->at(source.number - 1);
    const std::size_t start = line.find(marker);
    if (start == std::string_view::npos)
        return {};
    return std::string(trim(line.substr(start + marker.size())));
}

} // namespace

ListedInstruction list_instruction(u16 address, const Machine& machine, const Symbols& symbols) {
    const z80::Instruction instruction = decode_with_operand(address, machine);
    ListedInstruction listed;
    listed.address = address;
    listed.text = instruction.text;
    listed.flow = instruction.flow;
    listed.source = symbols.line_at(address, machine);
    for (int i = 0; i < instruction.length; ++i)
        listed.bytes.push_back(peek_code(address + i, machine));
    if (const Symbol* symbol = symbols.at(address, machine))
        listed.label = printable(symbol->name);
    // A small operand of a load is far more often a number than an address.
    constexpr u16 least_address = 0x0400;
    const bool is_address =
        instruction.flow != z80::Instruction::Flow::onward || instruction.address >= least_address;
    if (instruction.address && is_address) {
        constexpr std::size_t address_width = 5; // It is written as $ and four digits.
        if (const Symbol* symbol = symbols.for_operand(*instruction.address, machine))
            listed.text.replace(listed.text.find('$'), address_width, printable(symbol->name));
    }
    if (listed.source != nullptr)
        listed.comment = built_in_comment(*listed.source, symbols);
    return listed;
}

u16 instruction_before(u16 address, int count, const Machine& machine) {
    // Decoding that starts in the middle of an instruction soon falls into step, so the search
    // starts a little further back than the instructions can reach.
    constexpr int longest_instruction = 4;
    constexpr int margin = 12;
    for (int distance = longest_instruction * count + margin; distance >= count && count > 0;
         --distance) {
        std::vector<u16> starts;
        int left = distance;
        for (; left > 0; left -= decode_with_operand(address - left, machine).length)
            starts.push_back(address - left);
        if (left == 0 && std::ssize(starts) >= count)
            return starts[starts.size() - count];
    }
    return address - count;
}

std::optional<u16> caller_before(u16 return_address, const Machine& machine) {
    const auto byte_back = [&](int distance) {
        return peek_code(return_address - distance, machine);
    };
    // In the DOS, RST 10 calls the BASIC ROM, and returns after the two bytes of its address.
    if (opcode::is_call(byte_back(3)) || (byte_back(3) == opcode::rst_10 && machine.shadow()))
        return return_address - 3;
    // The DOS moves the return address past the byte of a command code.
    if (byte_back(2) == opcode::rst_8)
        return return_address - 2;
    // The byte FF is far more often data than an RST 38.
    if (opcode::is_restart(byte_back(1)) && byte_back(1) != opcode::rst_38)
        return return_address - 1;
    return std::nullopt;
}

std::string describe_flags(u8 flags) {
    std::string letters = "SZYHXPNC";
    for (int i = 0; i < 8; ++i)
        letters[i] = bit(flags, 7 - i) ? letters[i] : '-';
    return letters;
}

} // namespace acolyte::debug
