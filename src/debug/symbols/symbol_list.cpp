// Reads the lists of symbols that assemblers write. A line of each kind looks like this:
//   pasmo       start           EQU 08000H
//   sjasmplus   start: EQU 0x00008000
//   z88dk       start = $8000 ; addr, public, , main, code, main.asm:3
#include "debug/symbols/symbol_formats.hpp"

#include <sstream>

namespace acolyte::debug {
namespace {

/// Reads a number in lower case, in decimal or in any of the assemblers' ways of writing hex.
std::optional<std::int64_t> assembler_number(std::string_view lower) {
    for (const std::string_view prefix : {"0x", "$", "#", "&"})
        if (lower.starts_with(prefix))
            // z88dk writes a negative number as 16 hex digits.
            return whole_number<u64>(lower.substr(prefix.size()), 16);
    return lower.ends_with('h') ? whole_number(lower.substr(0, lower.size() - 1), 16)
                                : whole_number(lower);
}

/// Returns the RAM bank of an address in a z88dk map, if it has one. The linker puts the bank above
/// the 16 bits of the address. For bank 0, and in older maps, only the section's name tells.
std::optional<u8> z88dk_bank(std::int64_t value, const std::string& section) {
    const auto section_words = split(section, '_');
    std::optional<std::int64_t> bank;
    if (value > 0xFFFF)
        bank = value >> 16;
    else if (value >= 0xC000 && section.starts_with("bank_"))
        bank = whole_number(section_words[1]);
    else if (value >= 0xC000 && (section == "code_0" || section == "rodata_0" ||
                                 section == "data_0" || section == "bss_0"))
        bank = 0;
    const bool in_ram = static_cast<u16>(value) >= spectrum::bank_size;
    if (!bank || !in_ram || static_cast<u64>(*bank) >= spectrum::bank_count)
        return std::nullopt;
    return static_cast<u8>(*bank);
}

/// Adds to a symbol what the comment in a z88dk map says about it. The comment's fields are the
/// type, the scope, a mark for the linker's own symbols, the module, the section and the place.
void read_z88dk_comment(std::string_view comment, std::int64_t value, Symbol& symbol) {
    constexpr std::size_t section_field = 4;
    const auto fields = split(comment, ',');
    if (fields.size() <= section_field)
        return;
    const std::string type = lower_case(trim(fields[0]));
    if (type == "const") {
        symbol.kind = Symbol::Kind::constant;
    } else if (type == "addr" || type == "comput") {
        symbol.kind = Symbol::Kind::label;
        if (const auto bank = z88dk_bank(value, lower_case(trim(fields[section_field]))))
            symbol.location = {symbol.location.address, Location::Space::ram, *bank};
    }
}

/// Adds the symbol of a line such as "NAME EQU VALUE" to the table. A comment adds nothing.
void read_definition(std::string_view line, Symbols::Table& table) {
    const std::size_t comment = line.find(';');
    std::string spaced(line.substr(0, comment));
    if (const std::size_t sign = spaced.find('='); sign != std::string::npos)
        spaced.replace(sign, 1, " equ ");
    std::string name;
    std::string equ;
    std::string value;
    std::istringstream(spaced) >> name >> equ >> value;
    if (name.empty())
        return;
    const auto number = assembler_number(lower_case(value));
    if ((lower_case(equ) != "equ" && lower_case(equ) != "defl") || !number)
        throw Error("expected NAME EQU VALUE or NAME = VALUE");
    if (name.ends_with(':'))
        name.pop_back();
    // pasmo's local labels start with a digit, and are left out.
    if (name.empty() || (name[0] >= '0' && name[0] <= '9'))
        return;
    Symbol symbol{name, {static_cast<u16>(*number)}};
    if (comment != std::string_view::npos)
        read_z88dk_comment(line.substr(comment + 1), *number, symbol);
    table.add(std::move(symbol));
}

} // namespace

Symbols::Table read_symbol_list(const media::Path& path, std::string_view text) {
    Symbols::Table table;
    read_each_line(path, text, [&](std::string_view line) { read_definition(line, table); });
    return table;
}

} // namespace acolyte::debug
