#include "acolyte/debug/symbols.hpp"

#include "acolyte/core/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::debug {
namespace {

/// Returns the key under which a `Symbols::Table` keeps an address.
u16 table_key(u16 address) {
    return address % mgt::rom_size;
}

/// Returns the first wanted symbol or source line whose location is paged in at `address`, or null.
template <class Item, class IsWanted>
const Item* item_at(const std::multimap<u16, Item>& items, u16 address,
                    const machine::Machine& machine, IsWanted is_wanted) {
    for (auto [found, end] = items.equal_range(table_key(address)); found != end; ++found)
        if (is_wanted(found->second) && found->second.location.is_at(address, machine))
            return &found->second;
    return nullptr;
}

bool is_label(const Symbol& symbol) {
    return symbol.kind != Symbol::Kind::constant;
}

constexpr auto any_item = [](const auto& /*item*/) { return true; };

/// Returns true if `asked` means the source file `known`. An editor may reach a file by another
/// path than the assembler did, and Acolyte DOS's files are known only by their names.
bool is_same_source_file(const media::Path& known, const media::Path& asked) {
    std::error_code ignored;
    return known == asked || equivalent(known, asked, ignored) ||
           (!known.has_parent_path() && known == asked.filename());
}

} // namespace

void Symbols::Table::add(Symbol symbol) {
    names.emplace(lower_case(symbol.name), symbol);
    symbols.emplace(table_key(symbol.location.address), std::move(symbol));
}

void Symbols::Table::add(SourceLine line) {
    lines.emplace(table_key(line.location.address), std::move(line));
}

std::vector<Symbol> Symbols::find(std::string_view name) const {
    const std::string lower = lower_case(name);
    for (const bool exact : {true, false}) {
        for (const Table* table : {&loaded_, &built_in_}) {
            std::vector<Symbol> found;
            for (auto [entry, end] = table->names.equal_range(lower); entry != end; ++entry)
                if (!exact || entry->second.name == name)
                    found.push_back(entry->second);
            // An expression takes the last, which must not depend on the order of the file.
            std::ranges::stable_sort(
                found, {}, [](const Symbol& symbol) { return table_key(symbol.location.address); });
            if (!found.empty())
                return found;
        }
    }
    return {};
}

const Symbol* Symbols::at(u16 address, const machine::Machine& machine) const {
    // Some symbol files do not tell constants from addresses, so their small numbers would label
    // the DOS's code. Loaded symbols are therefore not used in the board.
    const Symbol* loaded = in_shadow(address, machine)
                               ? nullptr
                               : item_at(loaded_.symbols, address, machine, is_label);
    return loaded != nullptr ? loaded : item_at(built_in_.symbols, address, machine, is_label);
}

const Symbol* Symbols::for_operand(u16 address, const machine::Machine& machine) const {
    const Symbol* label = at(address, machine);
    if (label != nullptr || in_shadow(address, machine))
        return label;
    // z88dk's maps have thousands of constants for its own use, whose names start like this.
    return item_at(loaded_.symbols, address, machine,
                   [](const Symbol& constant) { return !constant.name.starts_with("__"); });
}

const SourceLine* Symbols::line_at(u16 address, const machine::Machine& machine) const {
    const SourceLine* built_in = item_at(built_in_.lines, address, machine, any_item);
    return built_in != nullptr ? built_in : item_at(loaded_.lines, address, machine, any_item);
}

std::string Symbols::describe(u16 address, const machine::Machine& machine) const {
    constexpr int furthest = 96;
    for (int distance = 0; distance <= std::min<int>(furthest, address); ++distance)
        if (const Symbol* symbol = at(address - distance, machine))
            return distance == 0 ? symbol->name : fmt::format("{}+{}", symbol->name, distance);
    return {};
}

std::vector<SourceLine> Symbols::lines_from(const std::string& file, int number) const {
    // Comparing two paths asks the file system, so each known file is compared only once.
    std::map<std::string, bool> matches;
    std::vector<SourceLine> best;
    const auto consider = [&](const SourceLine& line) {
        if (!matches.contains(line.file))
            matches[line.file] = is_same_source_file(line.file, file);
        if (!matches[line.file] || !line.starts_line || line.number < number ||
            (!best.empty() && line.number > best[0].number))
            return;
        if (!best.empty() && line.number < best[0].number)
            best.clear();
        best.push_back(line);
    };
    for (const Table* table : {&loaded_, &built_in_}) {
        for (const auto& [key, line] : table->lines) {
            consider(line);
            if (const auto& macro = line.macro)
                consider({macro->file, macro->number, line.location, macro->starts_line});
        }
        // If the user's file has the same name as one of the DOS's, the user's is the one meant.
        if (std::ranges::any_of(matches, [](const auto& match) { return match.second; }))
            break;
    }
    return best;
}

const std::vector<std::string>* Symbols::built_in_text(const std::string& file) const {
    const auto found = built_in_sources_.find(file);
    return found != built_in_sources_.end() ? &found->second : nullptr;
}

} // namespace acolyte::debug
