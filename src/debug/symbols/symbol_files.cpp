// The part of Symbols that adds an assembler's file to what has been loaded before.
#include "debug/symbols/symbol_formats.hpp"

#include <set>

namespace acolyte::debug {
namespace {

/// A plain list gives only names and values. Where it agrees with what an SLD file or a map has
/// said, the symbol keeps its bank and its kind.
const Symbol& with_known_details(const Symbol& symbol, const Symbols::Table& known) {
    if (symbol.kind == Symbol::Kind::unknown)
        for (auto [old, end] = known.names.equal_range(lower_case(symbol.name)); old != end; ++old)
            if (old->second.name == symbol.name &&
                old->second.location.address == symbol.location.address)
                return old->second;
    return symbol;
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

    // A file that is loaded again, after a new build, replaces its old names and lines.
    std::set<std::string> replaced;
    for (const auto& [key, symbol] : table.symbols)
        replaced.insert(symbol.name);
    for (const auto& [key, line] : table.lines)
        replaced.insert(line.file);
    Table merged;
    for (const auto& [key, symbol] : loaded_.symbols)
        if (!replaced.contains(symbol.name))
            merged.add(symbol);
    for (const auto& [key, symbol] : table.symbols)
        merged.add(with_known_details(symbol, loaded_));
    std::erase_if(loaded_.lines,
                  [&](const auto& old) { return replaced.contains(old.second.file); });
    merged.lines = std::move(loaded_.lines);
    merged.lines.merge(table.lines);
    loaded_ = std::move(merged);
    return count;
}

} // namespace acolyte::debug
