// The part of Symbols that adds an assembler's file to what has been loaded before.
#include "debug/symbols/symbol_formats.hpp"

#include <set>

namespace acolyte::debug {
namespace {

/// A plain list gives only names and values. Where it agrees with what an SLD file or a map has
/// said, the symbol keeps its bank and its kind.
void keep_known_details(const Symbols::Table& known, Symbols::Table& added) {
    std::map<std::string_view, const Symbol*> by_name;
    for (const auto& [key, symbol] : known.symbols)
        by_name[symbol.name] = &symbol;
    for (auto& [key, symbol] : added.symbols)
        if (const auto old = by_name.find(symbol.name);
            symbol.kind == Symbol::Kind::unknown && old != by_name.end() &&
            old->second->location.address == symbol.location.address)
            symbol = *old->second;
}

} // namespace

std::size_t Symbols::load(const media::Path& path) {
    constexpr std::size_t size_limit = 16 * mib;
    const std::string text = with_error_context(
        path.string(), [&] { return decode_text(media::read_file(path, size_limit)); });
    Table table = is_sld(text) ? read_sld(path, text) : read_symbol_list(path, text);
    const std::size_t count = table.symbols.size() + table.lines.size();
    if (count == 0)
        throw Error(path.string() + ": has no symbols");
    keep_known_details(loaded_, table);

    // A file that is loaded again, after a new build, replaces its old names and lines.
    std::set<std::string> replaced;
    for (const auto& [key, symbol] : table.symbols)
        replaced.insert(symbol.name);
    for (const auto& [key, line] : table.lines)
        replaced.insert(line.file);
    std::erase_if(loaded_.symbols,
                  [&](const auto& old) { return replaced.contains(old.second.name); });
    std::erase_if(loaded_.lines,
                  [&](const auto& old) { return replaced.contains(old.second.file); });
    loaded_.symbols.merge(table.symbols);
    loaded_.lines.merge(table.lines);
    return count;
}

} // namespace acolyte::debug
